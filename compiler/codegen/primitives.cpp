// The part of the Generator that chooses instructions for the built-ins that have them.

#include <utility>

#include "compiler/analysis/shapes.h"
#include "compiler/codegen/generator.h"
#include "runtime/builtins/library.h"

namespace pupil {

using namespace core;

namespace {

constexpr std::size_t longest_chain = 8;
constexpr std::size_t longest_list_in_registers = 64;

// The instruction for a primitive whose arguments are just its inputs.
struct Plain {
  Op op = Op::Return;
  std::size_t arguments = 0;
  bool swapped = false;
};

Plain plain_instruction(Primitive primitive) {
  switch (primitive) {
    case Primitive::Subtract: return {Op::Negate, 1};
    case Primitive::Abs: return {Op::Abs, 1};
    case Primitive::Maximum: return {Op::Maximum, 2};
    case Primitive::Minimum: return {Op::Minimum, 2};
    case Primitive::Car: return {Op::Car, 1};
    case Primitive::Cdr: return {Op::Cdr, 1};
    case Primitive::First: return {Op::First, 1};
    case Primitive::Rest: return {Op::Rest, 1};
    case Primitive::Caar: return {Op::Caar, 1};
    case Primitive::Cadr: return {Op::Cadr, 1};
    case Primitive::Cdar: return {Op::Cdar, 1};
    case Primitive::Cddr: return {Op::Cddr, 1};
    case Primitive::Caddr: return {Op::Caddr, 1};
    case Primitive::Cadddr: return {Op::Cadddr, 1};
    case Primitive::SetCar: return {Op::SetCar, 2};
    case Primitive::SetCdr: return {Op::SetCdr, 2};
    case Primitive::Cons: return {Op::Cons, 2};
    case Primitive::Prepend: return {Op::Prepend, 2};
    case Primitive::VectorRef: return {Op::VectorRef, 2};
    case Primitive::VectorSet: return {Op::VectorSet, 3};
    case Primitive::VectorLength: return {Op::VectorLength, 1};
    case Primitive::StringRef: return {Op::TextRef, 2};
    case Primitive::StringLength: return {Op::TextLength, 1};
    case Primitive::IsEven: return {Op::JumpIfEven, 1};
    case Primitive::IsOdd: return {Op::JumpIfOdd, 1};
    case Primitive::IsPair: return {Op::JumpIfPair, 1};
    case Primitive::IsNull: return {Op::JumpIfNull, 1};
    case Primitive::IsEmpty: return {Op::JumpIfEmpty, 1};
    case Primitive::IsSymbol: return {Op::JumpIfSymbol, 1};
    case Primitive::IsNumber: return {Op::JumpIfNumber, 1};
    case Primitive::CharacterEqual: return {Op::JumpIfSameCharacter, 2};
    case Primitive::CharacterLess: return {Op::CharacterLess, 2};
    case Primitive::CharacterGreater: return {Op::CharacterLess, 2, true};
    case Primitive::CharacterAtMost: return {Op::CharacterAtMost, 2};
    case Primitive::CharacterAtLeast: return {Op::CharacterAtMost, 2, true};
    case Primitive::CharacterCode: return {Op::CharacterCode, 1};
    default: return {};
  }
}

// An operation's instruction for two registers, and for a register and an integer.
struct Arithmetic {
  Op with_register;
  std::optional<Op> with_int;
};

Arithmetic arithmetic_instructions(Primitive primitive) {
  switch (primitive) {
    case Primitive::Add:
    case Primitive::Increment: return {Op::Add, Op::AddInt};
    case Primitive::Subtract:
    case Primitive::Decrement: return {Op::Subtract, Op::SubtractInt};
    case Primitive::Multiply: return {Op::Multiply, Op::MultiplyInt};
    case Primitive::Divide: return {Op::Divide, std::nullopt};
    case Primitive::Quotient: return {Op::Quotient, Op::QuotientInt};
    default: return {Op::Remainder, Op::RemainderInt};
  }
}

Op comparison_with_int(Primitive primitive, bool swapped) {
  switch (primitive) {
    case Primitive::Less:
    case Primitive::IsNegative: return swapped ? Op::JumpIfGreaterInt : Op::JumpIfLessInt;
    case Primitive::Greater:
    case Primitive::IsPositive: return swapped ? Op::JumpIfLessInt : Op::JumpIfGreaterInt;
    case Primitive::LessOrEqual: return swapped ? Op::JumpIfAtLeastInt : Op::JumpIfAtMostInt;
    case Primitive::GreaterOrEqual: return swapped ? Op::JumpIfAtMostInt : Op::JumpIfAtLeastInt;
    default: return Op::JumpIfEqualsInt;
  }
}

bool is_between(Primitive primitive, Primitive first, Primitive last) {
  return primitive >= first && primitive <= last;
}

}  // namespace

bool Generator::generate_primitive(Call& call, const Builtin& builtin, Target target) {
  const Primitive primitive = builtin.primitive;
  const std::size_t count = call.arguments.size();
  if (primitive == Primitive::None || count == 0) return false;
  if (is_between(primitive, Primitive::MakeStructure, Primitive::StructureSet)) {
    return generate_structure(call, primitive, target);
  }
  const Plain plain = plain_instruction(primitive);
  if (plain.arguments == count) {
    generate_plain(call, plain.op, {builtin.index, plain.swapped}, target);
  } else if (primitive == Primitive::List && count > longest_list_in_registers) {
    generate_long_list(call, target);
  } else if (primitive == Primitive::List || primitive == Primitive::Vector) {
    const Register first = top_;
    for (Expression* argument : call.arguments) push(*argument);
    produce(target, primitive == Primitive::List ? Op::MakeList : Op::MakeVector, first,
            static_cast<std::int32_t>(count));
  } else if (is_between(primitive, Primitive::Add, Primitive::Modulo)) {
    const bool is_step = is_between(primitive, Primitive::Increment, Primitive::Decrement);
    if ((count == 1) != is_step || count > longest_chain) return false;
    generate_arithmetic(call, builtin, target);
  } else {
    return generate_predicate(call, builtin, target);
  }
  return true;
}

bool Generator::generate_predicate(Call& call, const Builtin& builtin, Target target) {
  const Primitive primitive = builtin.primitive;
  const std::size_t count = call.arguments.size();
  const bool is_comparison = is_between(primitive, Primitive::Less, Primitive::NumberEqual)
                                 ? count == 2
                                 : is_between(primitive, Primitive::IsZero, Primitive::IsNegative);
  const bool is_equality = is_between(primitive, Primitive::Eq, Primitive::Equal) && count == 2;
  const bool is_negation = is_between(primitive, Primitive::Not, Primitive::BooleanNot);
  if (!is_comparison && !is_equality && !is_negation) return false;

  const Target test = test_for(target);
  if (is_comparison) {
    generate_comparison(call, builtin, test);
  } else if (is_equality) {
    generate_equality(call, builtin, test);
  } else if (primitive == Primitive::Not || gives_boolean(*call.arguments[0])) {
    generate(*call.arguments[0], Target::test(test.no, test.yes));
  } else {
    const Register value = operand(*call.arguments[0]);
    at(call);
    out_.emit(Op::RequireBoolean, value, 0, 0, {builtin.index});
    deliver(value, Target::test(test.no, test.yes));
  }
  finish_test(test, target);
  return true;
}

// More than two arguments make a chain, once all of them have been evaluated.
void Generator::generate_arithmetic(Call& call, const Builtin& builtin, Target target) {
  const Arguments arguments = call.arguments;
  const Arithmetic ops = arithmetic_instructions(builtin.primitive);
  const auto as_int = [&](std::size_t i) {
    return ops.with_int ? int_operand(*arguments[i]) : std::nullopt;
  };
  const bool commutes = ops.with_register == Op::Add || ops.with_register == Op::Multiply;
  const bool swapped = arguments.size() > 1 && commutes && as_int(0) && !as_int(1);
  const auto source_index = [&](std::size_t i) { return swapped && i < 2 ? 1 - i : i; };

  struct Input {
    std::int32_t operand;
    bool is_int;
  };
  std::array<Input, longest_chain> inputs{};
  inputs[1] = {1, true};  // for `inc` and `dec`
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const auto number = i > 0 ? as_int(source_index(i)) : std::nullopt;
    inputs[i] = {number ? *number : operand(*arguments[source_index(i)]), number.has_value()};
  }

  at(call);
  const std::size_t last = std::max<std::size_t>(1, arguments.size() - 1);
  for (std::size_t i = 1; i <= last; ++i) {
    produce(i == last ? target : Target::in(top_),
            inputs[i].is_int ? *ops.with_int : ops.with_register, i == 1 ? inputs[0].operand : top_,
            inputs[i].operand,
            {builtin.index, swapped && i == 1, static_cast<std::uint8_t>(i - 1)});
  }
}

void Generator::generate_comparison(Call& call, const Builtin& builtin, Target test) {
  const Primitive primitive = builtin.primitive;
  Expression* left = call.arguments.front();
  Expression* right = call.arguments.back();
  const bool is_unary = call.arguments.size() == 1;
  if (is_unary || int_operand(*left) || int_operand(*right)) {
    const bool swapped = !is_unary && !int_operand(*right);
    if (swapped) std::swap(left, right);
    const Register value = operand(*left);
    at(call);
    return emit_branch(comparison_with_int(primitive, swapped), test, value,
                       is_unary ? 0 : *int_operand(*right), {builtin.index, swapped});
  }
  Register first = operand(*left);
  Register second = operand(*right);
  const bool swapped = primitive == Primitive::Greater || primitive == Primitive::GreaterOrEqual;
  if (swapped) std::swap(first, second);
  const bool is_strict = primitive == Primitive::Less || primitive == Primitive::Greater;
  const Op op = primitive == Primitive::NumberEqual ? Op::JumpIfEquals
                : is_strict                         ? Op::JumpIfLess
                                                    : Op::JumpIfAtMost;
  at(call);
  emit_branch(op, test, first, second, {builtin.index, swapped});
}

void Generator::generate_equality(Call& call, const Builtin& builtin, Target test) {
  Expression* left = call.arguments[0];
  Expression* right = call.arguments[1];
  if (is_immediate_constant(*left)) std::swap(left, right);
  if (is_immediate_constant(*right)) {
    const Register value = operand(*left);
    return emit_branch(Op::JumpIfEqConstant, test, value,
                       out_.constants().datum(static_cast<Constant*>(right)->datum), {});
  }
  const bool is_eq = builtin.primitive == Primitive::Eq;
  generate_plain(call, is_eq ? Op::JumpIfEq : Op::JumpIfSame, {builtin.index}, test);
}

// A very long list is gathered backwards, so that it needs no more registers than a short one.
void Generator::generate_long_list(Call& call, Target target) {
  const Register first = top_;
  out_.emit(Op::MakeList, top_++, first, 0);
  for (Expression* argument : call.arguments) {
    const Scope scope(top_);
    out_.emit(Op::Cons, first, operand(*argument), first);
  }
  at(call);
  produce(target, Op::CallBuiltin1, first, 0,
          {Library::instance().get(Vocabulary::Scheme, "reverse").index});
}

void Generator::generate_plain(Call& call, Op op, Origin origin, Target target) {
  std::array<Register, 3> inputs{};
  for (std::size_t i = 0; i < call.arguments.size(); ++i) inputs[i] = operand(*call.arguments[i]);
  if (origin.swapped) std::swap(inputs[0], inputs[1]);
  at(call);
  if (is_branch(op)) {
    const Target test = test_for(target);
    emit_branch(op, test, inputs[0], inputs[1], origin);
    finish_test(test, target);
  } else if (info_of(op).operands[0] == Operand::Out) {
    produce(target, op, inputs[0], inputs[1], origin);
  } else {
    out_.emit(op, inputs[0], inputs[1], inputs[2], origin);
    deliver_void(target);
  }
}

}  // namespace pupil
