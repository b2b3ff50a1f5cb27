// The part of the Translator that tests and compares values.

#include "runtime/numbers/number.h"
#include "vm/native/translator.h"

namespace pupil::native {

void Translator::translate_branch() {
  const Op op = jumps_when_true(pc_->op) ? pc_->op : opposite_branch(pc_->op);
  switch (op) {
    case Op::JumpIfLess: return compare(Condition::Less);
    case Op::JumpIfAtMost: return compare(Condition::AtMost);
    case Op::JumpIfEquals: return compare(Condition::Equal);
    case Op::JumpIfLessInt: return compare_with_int(Condition::Less);
    case Op::JumpIfAtMostInt: return compare_with_int(Condition::AtMost);
    case Op::JumpIfGreaterInt: return compare_with_int(Condition::Greater);
    case Op::JumpIfAtLeastInt: return compare_with_int(Condition::AtLeast);
    case Op::JumpIfEqualsInt: return compare_with_int(Condition::Equal);
    case Op::JumpIfEq:
    case Op::JumpIfSame:
    case Op::JumpIfSameCharacter: return branch_on_sameness(op);
    default: break;
  }
  load(pc_->a);
  switch (op) {
    case Op::JumpIfTrue: cmp(rax, bits(Value::boolean(false))); return branch(Condition::Unequal);
    case Op::JumpIfEven:
    case Op::JumpIfOdd:
      require(pc_->a, rax, Known::Fixnum);
      test(al, bits(Value::fixnum(1)));
      return branch(op == Op::JumpIfEven ? Condition::Equal : Condition::Unequal);
    case Op::JumpIfEqConstant:
      if (const auto constant = immediate_constant()) {
        cmp(rax, static_cast<std::uint32_t>(*constant));
      } else {
        cmp(rax, cell());
      }
      return branch(Condition::Equal);
    case Op::JumpIfNull: cmp(rax, bits(Value::null())); return branch(Condition::Equal);
    case Op::JumpIfEmpty:
      cmp(rax, bits(Value::null()));
      je(successor(true));
      require(pc_->a, rax, Known::Pair);
      return conclude(false);
    case Op::JumpIfPair: return branch_on_pair();
    case Op::JumpIfSymbol: cmp(al, bits(Value::symbol(0))); return branch(Condition::Equal);
    case Op::JumpIfNumber: return branch_on_number();
    default: return jmp(fallback());
  }
}

// Where the branch goes if its test comes out this way.
Xbyak::Label& Translator::successor(bool truth) {
  return way_to(truth == jumps_when_true(pc_->op) ? pc_->plus_bytes(pc_->c) : pc_ + 1);
}

void Translator::conclude(bool truth) {
  if (truth == jumps_when_true(pc_->op)) jmp(successor(truth));
}

// The test holds if the flags show this condition.
void Translator::branch(Condition condition) {
  const bool when = jumps_when_true(pc_->op);
  const Label& target = successor(when);
  switch (condition) {
    case Condition::Equal: return when ? je(target) : jne(target);
    case Condition::Unequal: return when ? jne(target) : je(target);
    case Condition::Less: return when ? jl(target) : jge(target);
    case Condition::AtLeast: return when ? jge(target) : jl(target);
    case Condition::AtMost: return when ? jle(target) : jg(target);
    case Condition::Greater: return when ? jg(target) : jle(target);
  }
}

void Translator::branch_on_pair() {
  const bool when = jumps_when_true(pc_->op);
  const Known otherwise = facts_.of(pc_->a);
  test_tag(rax, Tag::Pair);
  facts_.learn(pc_->a, when ? Known::Pair : otherwise);
  branch(Condition::Equal);
  facts_.learn(pc_->a, when ? otherwise : Known::Pair);
}

void Translator::branch_on_sameness(Op op) {
  load_both(pc_->a, pc_->b);
  if (op == Op::JumpIfSameCharacter) {
    require_character(rax);
    require_character(rcx);
  } else if (op == Op::JumpIfSame) {
    // The words decide if nothing but its own word is equal to one of the two.
    Label words_decide;
    for (const Register& value : {rax, rcx}) {
      Label is_not_unique;
      test_tag(value, Tag::Fixnum);
      jz(words_decide);
      cmp(value.cvt8(), bits(Value::builtin(0)));
      je(is_not_unique);
      test_tag(value, Tag::Special);
      jz(words_decide);
      L(is_not_unique);
    }
    jmp(fallback());
    L(words_decide);
  }
  cmp(rax, rcx);
  branch(Condition::Equal);
}

// Looks the tag, or an object's kind, up in a set of bits.
void Translator::branch_on_number() {
  constexpr auto bit = [](Tag tag) { return 1U << static_cast<int>(tag); };
  Label look_up;
  mov(esi, bit(Tag::Fixnum) | bit(Tag::Fraction) | bit(Tag::Float));
  mov(ecx, eax);
  and_(ecx, Value::tag_mask);
  cmp(ecx, static_cast<std::uint32_t>(Tag::Object));
  jne(look_up);
  mov(esi, boxed_number_kinds);
  movzx(ecx, byte[field(Tag::Object)]);
  shr(ecx, Value::tag_bits);
  L(look_up);
  shr(esi, cl);
  test(esi, 1);
  branch(Condition::Unequal);
}

void Translator::compare(Condition condition) {
  load_both(pc_->a, pc_->b);
  const Known kind = kind_of_both(pc_->a, pc_->b);
  if (kind == Known::Float) return compare_floats(condition);
  if (kind == Known::Fixnum) {
    require_fixnums(pc_->a, pc_->b);
  } else {
    unless_fixnums(out_of_line([this, condition] {
      compare_floats(condition);
      jmp(way_to(pc_ + 1));
    }));
  }
  cmp(rax, rcx);
  branch(condition);
}

// Every one of these comparisons is false for a NaN.
void Translator::compare_floats(Condition condition) {
  unbox_floats(pc_->a, pc_->b);
  switch (condition) {
    case Condition::Less: cmpltsd(xmm0, xmm1); break;
    case Condition::AtMost: cmplesd(xmm0, xmm1); break;
    default: cmpeqsd(xmm0, xmm1);
  }
  movd(edx, xmm0);
  test(edx, edx);
  branch(Condition::Unequal);
}

void Translator::order_characters() {
  load_both(pc_->b, pc_->c);
  require_character(rax);
  require_character(rcx);
  cmp(rax, rcx);
  mov(eax, bits(Value::boolean(false)));
  mov(edx, bits(Value::boolean(true)));
  pc_->op == Op::CharacterLess ? cmovb(eax, edx) : cmovbe(eax, edx);
  give();
}

void Translator::compare_with_int(Condition condition) {
  load(pc_->a);
  require(pc_->a, rax, Known::Fixnum);
  cmp(rax, static_cast<std::uint32_t>(pc_->b));
  branch(condition);
}

}  // namespace pupil::native
