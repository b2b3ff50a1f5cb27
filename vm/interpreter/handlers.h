// The fast path of each opcode, in the order of vm/bytecode/opcodes.inc. Only the interpreter
// includes this.
#pragma once

#include "vm/interpreter/fast_paths.h"

namespace pupil {

#define HANDLER(name) \
  template <>         \
  PUPIL_INLINE Flow FastPaths::execute<Op::name>()

// Defines JumpIf and JumpUnless together; `when` is the outcome on which each jumps.
#define BRANCH(name, ...)        \
  HANDLER(JumpIf##name) {        \
    constexpr bool when = true;  \
    return __VA_ARGS__;          \
  }                              \
  HANDLER(JumpUnless##name) {    \
    constexpr bool when = false; \
    return __VA_ARGS__;          \
  }

HANDLER(Move) { return give(b()); }
HANDLER(LoadInt) { return give(int_b()); }
HANDLER(LoadConstant) { return give(cell()); }
HANDLER(LoadFunction) { return give(cell()); }
HANDLER(GetGlobal) { return cell().is_undefined() ? Flow::Slow : give(cell()); }
HANDLER(DefineGlobal) {
  cell() = a();
  return Flow::Next;
}
HANDLER(SetGlobal) { return cell().is_undefined() ? Flow::Slow : execute<Op::DefineGlobal>(); }
HANDLER(MakeBox) {
  if (!has_room(2)) return Flow::Slow;
  next_[0] = Header(Kind::VariableBox, 1).word();
  next_[1] = b();
  return give(take(2, Tag::Object));
}
HANDLER(GetBox) { return has_kind(b(), Kind::VariableBox) ? give(*payload_of(b())) : Flow::Slow; }
HANDLER(SetBox) {
  return has_kind(a(), Kind::VariableBox) ? store(*payload_of(a()), b()) : Flow::Slow;
}
HANDLER(CheckDefined) { return a().is_undefined() ? Flow::Slow : Flow::Next; }
// The linker has made B the function's cell, which holds its Routine, and put the number of
// captures in place of a built-in.
HANDLER(MakeClosure) {
  const int captures = pc_->builtin;
  if (!has_room(2 + captures) || captures == Threaded::many_captures) return Flow::Slow;
  next_[0] = Header(Kind::Closure, 1 + static_cast<std::size_t>(captures)).word();
  next_[1] = cell();
  const Value* from = &c();
  for (int i = 0; i < captures; ++i) next_[2 + i] = from[i];
  return give(take(2 + captures, Tag::Closure));
}
HANDLER(SetCapture) {
  if (!a().is_closure() || pc_->b >= std::ssize(captures_of(a()))) return Flow::Slow;
  return store(captures_of(a())[static_cast<std::size_t>(pc_->b)], c());
}

HANDLER(Call) {
  const Value function = b();
  if (!is_plain_call(function)) return Flow::Slow;
  Value* frame = pc_->callee_frame(frame_);
  const std::int32_t count = pc_->c;
  const Flow flow = enter(frame, entry_of(function));
  if (flow == Flow::Jumped) frame[count] = function;
  return flow;
}
HANDLER(CallKnown) { return enter(pc_->callee_frame(frame_), pc_->plus_bytes(pc_->b)); }
HANDLER(TailCall) {
  const Value function = b();
  if (!is_plain_call(function) || !spend_fuel()) return Flow::Slow;
  c() = function;
  pc_ = entry_of(function);
  return Flow::Jumped;
}
HANDLER(TailCallKnown) {
  if (!spend_fuel()) return Flow::Slow;
  pc_ = pc_->plus_bytes(pc_->b);
  return Flow::Jumped;
}
HANDLER(Return) {
  const Threaded* call = call_at(frame_[-1]);
  frame_[-1] = a();
  frame_ = call->caller_frame(frame_);
  pc_ = call + 1;
  return Flow::Jumped;
}
HANDLER(CallBuiltin) { return call_builtin({&b(), static_cast<std::size_t>(pc_->c)}); }
HANDLER(CallBuiltin1) { return call_builtin({&b(), 1}); }
HANDLER(CallBuiltin2) {
  machine_.argument_pair_ = {b(), c()};
  return call_builtin(machine_.argument_pair_);
}
HANDLER(Yield) { return Flow::Slow; }

HANDLER(Jump) { return jump(); }
HANDLER(Loop) { return spend_fuel() ? jump() : Flow::Slow; }
BRANCH(True, jump_if(a().is_false() != when))
BRANCH(Less, compare<std::less<>, when>())
BRANCH(AtMost, compare<std::less_equal<>, when>())
BRANCH(Equals, compare<std::equal_to<>, when>())
BRANCH(LessInt, compare_with_int<std::less<>, when>())
BRANCH(AtMostInt, compare_with_int<std::less_equal<>, when>())
BRANCH(GreaterInt, compare_with_int<std::greater<>, when>())
BRANCH(AtLeastInt, compare_with_int<std::greater_equal<>, when>())
BRANCH(EqualsInt, compare_with_int<std::equal_to<>, when>())
BRANCH(Even, jump_if_odd<!when>())
BRANCH(Odd, jump_if_odd<when>())
BRANCH(Eq, jump_if((a() == b()) == when))
BRANCH(EqConstant, jump_if((a() == cell()) == when))
BRANCH(Same, is_unique(a()) || is_unique(b()) ? jump_if((a() == b()) == when) : Flow::Slow)
BRANCH(SameCharacter,
       a().is_character() && b().is_character() ? jump_if((a() == b()) == when) : Flow::Slow)
BRANCH(Null, jump_if(a().is_null() == when))
BRANCH(Empty, a().is_pair() ? jump_if(!when) : a().is_null() ? jump_if(when) : Flow::Slow)
BRANCH(Pair, jump_if(a().is_pair() == when))
BRANCH(Symbol, jump_if(a().is_symbol() == when))
BRANCH(Number, jump_if(is_number(a()) == when))
HANDLER(RequireBoolean) { return a().is_boolean() ? Flow::Next : Flow::Slow; }

HANDLER(Add) { return arithmetic<std::plus<>>(b(), c()); }
HANDLER(Subtract) { return arithmetic<std::minus<>>(b(), c()); }
HANDLER(Multiply) { return arithmetic<std::multiplies<>>(b(), c()); }
HANDLER(Divide) {
  // Each language has its own answer to an inexact zero.
  if (c().is_small_float() && c().as_small_float() == 0) return Flow::Slow;
  return float_arithmetic<std::divides<>>(b(), c());
}
HANDLER(Quotient) { return division<true>(b(), c()); }
HANDLER(Remainder) { return division<false>(b(), c()); }
HANDLER(Maximum) { return extreme<std::greater<>>(); }
HANDLER(Minimum) { return extreme<std::less<>>(); }
HANDLER(Negate) { return b().is_fixnum() ? arithmetic<std::minus<>>(Value(), b()) : Flow::Slow; }
HANDLER(Abs) {
  if (!b().is_fixnum() || b() == Value::fixnum(Value::min_fixnum)) return Flow::Slow;
  return give(from_signed(std::abs(b().signed_bits())));
}
HANDLER(AddInt) { return arithmetic_with_int<std::plus<>>(); }
HANDLER(SubtractInt) { return arithmetic_with_int<std::minus<>>(); }
HANDLER(MultiplyInt) { return arithmetic_with_int<std::multiplies<>>(); }
HANDLER(QuotientInt) { return division<true>(b(), int_c()); }
HANDLER(RemainderInt) { return division<false>(b(), int_c()); }

HANDLER(Cons) { return cons(b(), c()); }
HANDLER(Prepend) { return c().is_pair() || c().is_null() ? cons(b(), c()) : Flow::Slow; }
HANDLER(Car) { return walk<0>(); }
HANDLER(Cdr) { return walk<1>(); }
HANDLER(First) { return starts_list(b()) ? give(b().car()) : Flow::Slow; }
HANDLER(Rest) { return starts_list(b()) ? give(b().cdr()) : Flow::Slow; }
HANDLER(Caar) { return walk<0, 0>(); }
HANDLER(Cadr) { return walk<1, 0>(); }
HANDLER(Cdar) { return walk<0, 1>(); }
HANDLER(Cddr) { return walk<1, 1>(); }
HANDLER(Caddr) { return walk<1, 1, 0>(); }
HANDLER(Cadddr) { return walk<1, 1, 1, 0>(); }
HANDLER(SetCar) { return a().is_pair() ? store(a().car(), b()) : Flow::Slow; }
HANDLER(SetCdr) { return a().is_pair() ? store(a().cdr(), b()) : Flow::Slow; }
HANDLER(MakeList) {
  if (!has_room(std::ptrdiff_t{2} * pc_->c)) return Flow::Slow;
  Value list = Value::null();
  const Value* first = &b();
  for (const Value* element = first + pc_->c; element != first;) {
    next_[0] = *--element;
    next_[1] = list;
    list = take(2, Tag::Pair);
  }
  return give(list);
}
HANDLER(MakeVector) {
  const int size = pc_->c;
  if (!has_room(std::ptrdiff_t{1} + size)) return Flow::Slow;
  next_[0] = Header(Kind::Vector, static_cast<std::size_t>(size)).word();
  const Value* from = &b();
  for (int i = 0; i < size; ++i) next_[1 + i] = from[i];
  return give(take(1 + size, Tag::Object));
}
HANDLER(VectorRef) {
  return is_index(b(), Kind::Vector, c()) ? give(payload_of(b())[c().as_fixnum()]) : Flow::Slow;
}
HANDLER(VectorSet) {
  if (!is_index(a(), Kind::Vector, b())) return Flow::Slow;
  return store(payload_of(a())[b().as_fixnum()], c());
}
HANDLER(VectorLength) { return length(Kind::Vector); }
HANDLER(TextRef) {
  if (!is_index(b(), Kind::Text, c())) return Flow::Slow;
  return give(Value::character(text_data(b())[c().as_fixnum()]));
}
HANDLER(TextLength) { return length(Kind::Text); }
HANDLER(CharacterCode) {
  return b().is_character() ? give(Value::fixnum(b().as_character())) : Flow::Slow;
}
HANDLER(CharacterLess) { return order_characters<std::less<>>(); }
HANDLER(CharacterAtMost) { return order_characters<std::less_equal<>>(); }

BRANCH(Instance, jump_if(is_instance_of(a(), cell()) == when))
HANDLER(MakeStructure) {
  const int size = pc_->builtin;
  if (!has_room(std::ptrdiff_t{2} + size)) return Flow::Slow;
  next_[0] = Header(Kind::Structure, 1 + static_cast<std::size_t>(size)).word();
  next_[1] = cells_[pc_->c];
  const Value* from = &b();
  for (int i = 0; i < size; ++i) next_[2 + i] = from[i];
  return give(take(2 + size, Tag::Object));
}
HANDLER(GetField) { return is_instance_of(b(), cells_[pc_->c]) ? give(field_of(b())) : Flow::Slow; }
HANDLER(SetField) {
  return is_instance_of(a(), cells_[pc_->c]) ? store(field_of(a()), b()) : Flow::Slow;
}

#undef BRANCH
#undef HANDLER

}  // namespace pupil
