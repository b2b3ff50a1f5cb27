// The part of the Lowering that branches.

#include <bit>
#include <utility>

#include "runtime/numbers/number.h"
#include "runtime/values/structure.h"
#include "vm/native/x64/lowering.h"

namespace pupil::native::x64 {
namespace {

namespace types = ir::types;

// One of the types in a set that a single test can recognise.
ir::Type first_member(ir::Type type) {
  const ir::Type lowest = {1U << std::countr_zero(type.bits)};
  return lowest.overlaps(types::boolean) && types::boolean.is_within(type) ? types::boolean
                                                                           : lowest;
}

std::optional<Kind> kind_of(ir::Type member) {
  if (member == types::vector) return Kind::Vector;
  if (member == types::text) return Kind::Text;
  if (member == types::variable_box) return Kind::VariableBox;
  if (member == types::box) return Kind::Box;
  if (member == types::structure) return Kind::Structure;
  if (member == types::values) return Kind::Values;
  if (member == types::promise) return Kind::Promise;
  return std::nullopt;
}

}  // namespace

void Lowering::lower_test(const Node& node) {
  if (node.opcode >= Opcode::FloatLess) return compare_doubles(node);
  if (node.inputs.size() == 2) return compare_words(node);
  const Register value = use(node.inputs[0]);
  const Label& target = edge_label(node);
  if (node.opcode == Opcode::IsUnique) return jump_on_uniqueness(value, node.when, target);
  if (node.opcode == Opcode::IsInstance) return jump_on_instance(value, node, target);
  if (node.opcode == Opcode::Is) {
    return jump_on_type(value, node.tested_type(), node.operand, node.when, target);
  }
  if (node.opcode == Opcode::HasArity) {
    compare_arity(value, static_cast<std::int32_t>(node.immediate));
    return jump_if(Condition::Equal, node.when, target);
  }
  test(value.cvt8(), bits(Value::fixnum(1)));
  jump_if(Condition::Unequal, node.when, target);
}

void Lowering::lower_poll(const Node& node) {
  if (node.opcode == Opcode::WantsCollection) {
    mov(rax, member(layout_.nursery_limit));
    cmp(rax, scratch(offsetof(Scratch, nursery)));
    return jump_if(Condition::Equal, node.when, edge_label(node));
  }
  const bool is_room = node.opcode == Opcode::HasRoom;
  lea(rax, is_room ? ptr[next_ + node.immediate * word] : slot(node.immediate + 1));
  cmp(rax, member(is_room ? layout_.nursery_limit : layout_.stack_limit));
  jump_if(Condition::NotAbove, node.when, edge_label(node));
}

// `known` is a type that the value has for certain.
void Lowering::jump_on_type(const Register& value, ir::Type type, ir::Type known, bool when,
                            const Label& target) {
  if (type.overlaps(known)) type = type & known;
  if (first_member(type) == type) return jump_on_member(value, type, when, target);
  Label skip;
  for (; first_member(type) != type; type = type.without(first_member(type))) {
    jump_on_member(value, first_member(type), true, when ? target : skip);
  }
  jump_on_member(value, type, when, target);
  L(skip);
}

void Lowering::jump_on_member(const Register& value, ir::Type member, bool when,
                              const Label& target) {
  if (kind_of(member) || member == types::heap_number) {
    Label skip;
    test_tag(value, Tag::Object);
    when ? jnz(skip, T_SHORT) : jnz(target);
    const Address header = byte[value - static_cast<std::size_t>(Tag::Object)];
    if (const std::optional<Kind> kind = kind_of(member)) {
      cmp(header, bits(Header(*kind, 0).word()));
      jump_if(Condition::Equal, when, target);
    } else {
      movzx(edx, header);
      shr(edx, Value::tag_bits);
      mov(eax, static_cast<std::uint32_t>(boxed_number_kinds));
      bt(eax, edx);
      jump_if(Condition::Below, when, target);
    }
    if (when) L(skip);
    return;
  }
  switch (member.bits) {
    case types::fixnum.bits: test_tag(value, Tag::Fixnum); break;
    case types::small_float.bits: test_tag(value, Tag::Float); break;
    case types::small_fraction.bits: test_tag(value, Tag::Fraction); break;
    case types::pair.bits: test_tag(value, Tag::Pair); break;
    case types::closure.bits: test_tag(value, Tag::Closure); break;
    case types::null.bits: cmp(value, bits(Value::null())); break;
    case types::false_value.bits: cmp(value, bits(Value::boolean(false))); break;
    case types::true_value.bits: cmp(value, bits(Value::boolean(true))); break;
    case types::undefined.bits: cmp(value, bits(Value::undefined())); break;
    case types::boolean.bits: cmp(value.cvt8(), bits(Value::boolean(false))); break;
    case types::character.bits: cmp(value.cvt8(), bits(Value::character(0))); break;
    case types::symbol.bits: cmp(value.cvt8(), bits(Value::symbol(0))); break;
    case types::builtin.bits: cmp(value.cvt8(), bits(Value::builtin(0))); break;
    default: throw std::logic_error("there is no test for the type " + name_of(member));
  }
  jump_if(Condition::Equal, when, target);
}

void Lowering::jump_on_uniqueness(const Register& value, bool when, const Label& target) {
  Label skip;
  test_tag(value, Tag::Fixnum);
  jz(when ? target : skip);
  test_tag(value, Tag::Special);
  jnz(when ? skip : target);
  jump_on_member(value, types::builtin, !when, target);
  L(skip);
}

// An instance of the type itself passes at once. For any other, it goes through the ancestors.
void Lowering::jump_on_instance(const Register& value, const Node& node, const Label& target) {
  Label& skip = spare_labels_.emplace_back();
  const Label& yes = node.when ? target : skip;
  const Label& no = node.when ? skip : target;
  const Address own_type = qword[value + (word - static_cast<int>(Tag::Object))];
  const auto search_ancestors = [=, this, &yes, &no] {
    Label older;
    mov(rdx, own_type);
    shr(rdx, Value::payload_shift);
    shr(rax, Value::payload_shift);
    L(older);
    mov(rdx, qword[rdx + offsetof(StructureType, parent)]);
    test(rdx, rdx);
    jz(no);
    cmp(rdx, rax);
    jne(older);
    jmp(yes);
  };
  if (node.operand != types::structure) jump_on_member(value, types::structure, false, no);
  mov(rax, static_cast<std::uint64_t>(node.immediate));
  cmp(rax, own_type);
  if (node.when) {
    je(yes);
    search_ancestors();
  } else {
    jne(out_of_line(search_ancestors));
  }
  L(skip);
}

void Lowering::compare_words(const Node& node) {
  Ref x = node.inputs[0];
  Ref y = node.inputs[1];
  const bool is_swapped = immediate(x) && !immediate(y);
  if (is_swapped) std::swap(x, y);
  const Register left = use(x);
  immediate(y) ? cmp(left, *immediate(y)) : cmp(left, use(y));
  Condition condition = Condition::Equal;
  if (node.opcode == Opcode::Less) condition = is_swapped ? Condition::Greater : Condition::Less;
  if (node.opcode == Opcode::AtMost)
    condition = is_swapped ? Condition::AtLeast : Condition::AtMost;
  if (node.opcode == Opcode::Below) condition = is_swapped ? Condition::Above : Condition::Below;
  jump_if(condition, node.when, edge_label(node));
}

// Comparing y with x makes "unordered" look like "below", for which each of these tests is false.
void Lowering::compare_doubles(const Node& node) {
  const FloatRegister x = use_double(node.inputs[0]);
  ucomisd(use_double(node.inputs[1]), x);
  const Label& target = edge_label(node);
  if (node.opcode != Opcode::FloatEqual) {
    const bool is_strict = node.opcode == Opcode::FloatLess;
    return jump_if(is_strict ? Condition::Above : Condition::NotBelow, node.when, target);
  }
  if (!node.when) {
    jne(target);
    return jp(target);
  }
  Label unordered;
  jp(unordered, T_SHORT);
  je(target);
  L(unordered);
}

}  // namespace pupil::native::x64
