// The part of the Builder that does arithmetic and comparisons: on two fixnums, on doubles where a
// float meets a float or a fixnum, and through the runtime on any other numbers.

#include <utility>

#include "vm/native/ir/builder.h"

namespace pupil::native::ir {
namespace {

// The operation of an instruction on a register and an integer.
Op without_int(Op op) {
  switch (op) {
    case Op::AddInt: return Op::Add;
    case Op::SubtractInt: return Op::Subtract;
    case Op::MultiplyInt: return Op::Multiply;
    case Op::JumpIfLessInt: return Op::JumpIfLess;
    case Op::JumpIfAtMostInt: return Op::JumpIfAtMost;
    case Op::JumpIfEqualsInt: return Op::JumpIfEquals;
    default: return op;
  }
}

// A comparison, as one of the three that the IR has for words and for doubles.
struct Ordering {
  Opcode on_words;
  Opcode on_doubles;
  bool is_swapped = false;
};

Ordering ordering_of(Op op) {
  switch (op) {
    case Op::JumpIfLess: return {Opcode::Less, Opcode::FloatLess};
    case Op::JumpIfAtMost: return {Opcode::AtMost, Opcode::FloatAtMost};
    case Op::JumpIfGreaterInt: return {Opcode::Less, Opcode::FloatLess, true};
    case Op::JumpIfAtLeastInt: return {Opcode::AtMost, Opcode::FloatAtMost, true};
    default: return {Opcode::Same, Opcode::FloatEqual};
  }
}

}  // namespace

void Builder::add_number_cases(std::vector<Case>& cases, Op op) {
  constexpr Type fixnum = types::fixnum;
  constexpr Type real = types::small_float;
  const Refs in = inputs();
  const Type x = seen(0, in[0]);
  const Type y = seen(1, in[1]);
  op = without_int(op);
  const bool has_fixnums = x.overlaps(fixnum) && y.overlaps(fixnum);
  if (has_fixnums && op != Op::Divide) {
    cases.emplace_back([=, this] {
      const Refs both = inputs();
      on_fixnums(op, both[0], both[1]);
    });
  }
  if (x.overlaps(fixnum | real) && y.overlaps(real)) {
    cases.emplace_back([=, this] { on_floats(op, x & (fixnum | real), real); });
  }
  if (x.overlaps(real) && y.overlaps(fixnum)) {
    cases.emplace_back([=, this] { on_floats(op, real, fixnum); });
  }
  if (site_->is_general || !(x | y).is_within(fixnum | real) || (has_fixnums && op == Op::Divide)) {
    cases.emplace_back([=, this] { on_any_numbers(op); });
  }
}

// For an operation of one input, `y` is `x` again.
void Builder::on_fixnums(Op op, Ref x, Ref y) {
  guard_type(x, types::fixnum);
  if (y != x) guard_type(y, types::fixnum);
  if (is_branch(op)) return decide(fixnum_test(op, x, y), op != Op::JumpIfEven);
  give(fixnum_arithmetic(op, x, y));
}

// For JumpIfEven, the opposite test.
Builder::Test Builder::fixnum_test(Op op, Ref x, Ref y) {
  if (op == Op::JumpIfOdd || op == Op::JumpIfEven) return {Opcode::IsOdd, {x}};
  const Ordering ordering = ordering_of(op);
  if (ordering.is_swapped) std::swap(x, y);
  return {ordering.on_words, {x, y}};
}

Ref Builder::fixnum_arithmetic(Op op, Ref x, Ref y) {
  const bool commutes = op == Op::Add || op == Op::Multiply;
  if (commutes && graph_[x].is_constant()) std::swap(x, y);
  switch (op) {
    case Op::Add: return fallible(Opcode::Add, types::fixnum, {x, y});
    case Op::Subtract: return fallible(Opcode::Subtract, types::fixnum, {x, y});
    case Op::Multiply: return fallible(Opcode::Multiply, types::fixnum, {x, y});
    case Op::Quotient: return fixnum_division(Opcode::Quotient, x, y);
    case Op::Remainder: return fixnum_division(Opcode::Remainder, x, y);
    case Op::Maximum: return value(Opcode::Maximum, types::fixnum, {x, y});
    case Op::Minimum: return value(Opcode::Minimum, types::fixnum, {x, y});
    case Op::Negate: return fixnum_arithmetic(Op::Subtract, fixnum(0), x);
    default: return fixnum_arithmetic(Op::Maximum, fixnum_arithmetic(Op::Negate, x, x), x);
  }
}

Ref Builder::fixnum_division(Opcode opcode, Ref x, Ref y) {
  guard({Opcode::Less, {x, fixnum(0)}}, false);
  if (!graph_[y].is_constant() || graph_[y].immediate <= 0) guard({Opcode::Less, {fixnum(0), y}});
  return value(opcode, types::fixnum, {x, y});
}

void Builder::on_floats(Op op, Type x_type, Type y_type) {
  const Refs in = inputs();
  const bool is_sum = op == Op::Add || op == Op::Subtract;
  const Conversion conversion = is_branch(op) ? Conversion::Exact
                                : is_sum      ? Conversion::SignedZero
                                              : Conversion::NonZero;
  guard_type(in[0], x_type);
  guard_type(in[1], y_type);
  Ref x = to_double(in[0], x_type, conversion);
  Ref y = to_double(in[1], y_type, op == Op::Subtract ? Conversion::Nearest : conversion);
  switch (op) {
    case Op::Add: return give(float_arithmetic(Opcode::FloatAdd, {x, y}));
    case Op::Subtract: return give(float_arithmetic(Opcode::FloatSubtract, {x, y}));
    case Op::Multiply: return give(float_arithmetic(Opcode::FloatMultiply, {x, y}));
    case Op::Divide:
      // Each language has its own answer to an inexact zero.
      guard({Opcode::FloatEqual, {y, to_double(fixnum(0), types::fixnum, Conversion::Nearest)}},
            false);
      return give(float_arithmetic(Opcode::FloatDivide, {x, y}));
    default:
      if (ordering_of(op).is_swapped) std::swap(x, y);
      decide({ordering_of(op).on_doubles, {x, y}});
  }
}

// `number` has been guarded to have this type.
Ref Builder::to_double(Ref number, Type type, Conversion conversion) {
  const Node& node = graph_[number];
  if (node.is_constant() && node.word().is_fixnum()) {
    const std::int64_t integer = node.word().as_fixnum();
    const bool is_plain =
        integer != 0 || conversion == Conversion::Nearest || conversion == Conversion::Exact;
    if (is_plain && integer == static_cast<std::int32_t>(integer)) {
      number = graph_.constant(Value::try_small_float(static_cast<double>(integer)));
      type = types::small_float;
    }
  }
  const auto mode = static_cast<std::int64_t>(conversion);
  const Ref result = type == types::small_float ? value(Opcode::Unbox, type, {number})
                     : conversion >= Conversion::NonZero
                         ? fallible(Opcode::ToDouble, types::small_float, {number}, mode)
                         : value(Opcode::ToDouble, types::small_float, {number}, mode);
  graph_[result].is_double = true;
  return result;
}

// Gives the boxed result.
Ref Builder::float_arithmetic(Opcode opcode, Refs doubles) {
  const Ref result = fallible(opcode, types::small_float, std::move(doubles));
  graph_[result].is_double = true;
  return value(Opcode::Box, types::small_float, {result});
}

void Builder::on_any_numbers(Op op) {
  const Refs in = inputs();
  guard_type(in[0], types::number);
  guard_type(in[1], types::number);
  if (op == Op::Divide) {
    for (const Value zero : {Value(), Value::try_small_float(0.0), Value::try_small_float(-0.0)}) {
      guard({Opcode::Same, {in[1], graph_.constant(zero)}}, false);
    }
  }
  finish_runtime_call(value(Opcode::CallNumbers, is_branch(op) ? types::boolean : types::number, in,
                            static_cast<std::int64_t>(op)));
}

Ref Builder::character_code(Ref character) {
  guard_type(character, types::character);
  return value(Opcode::CharacterCode, types::fixnum, {character});
}

}  // namespace pupil::native::ir
