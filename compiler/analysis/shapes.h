// Questions about what a piece of the core tree looks like.
#pragma once

#include <cstdlib>
#include <optional>

#include "compiler/core.h"
#include "runtime/builtins/library.h"

namespace pupil::core {

// The end of the run of bindings to lambdas that starts at `first`. Making a closure runs no code,
// so these functions can refer to each other freely.
inline std::size_t end_of_function_group(std::span<const Binding> bindings, std::size_t first) {
  while (first < bindings.size() && bindings[first].variable != nullptr &&
         bindings[first].value->node == Node::Lambda) {
    ++first;
  }
  return first;
}

// The built-in that a call names, if that takes these arguments.
inline const Builtin* builtin_callee(const Call& call) {
  const auto* reference = call.function->as<BuiltinRef>();
  const bool fits = reference != nullptr && !reference->builtin->is_constant &&
                    reference->builtin->arity.accepts(call.arguments.size());
  return fits ? reference->builtin : nullptr;
}

inline bool takes(const Lambda& lambda, std::size_t arguments) {
  return !lambda.has_rest && lambda.keywords.empty() && lambda.parameters.size() == arguments;
}

// The datum of an expression that is a literal of this kind.
inline const Syntax* literal(const Expression& expression, Syntax::Kind kind) {
  const auto* constant = expression.as<Constant>();
  const bool fits =
      constant != nullptr && constant->datum != nullptr && constant->datum->kind == kind;
  return fits ? constant->datum : nullptr;
}

// An integer literal that fits in an instruction.
inline std::optional<std::int32_t> int_operand(const Expression& expression) {
  const Syntax* number = literal(expression, Syntax::Kind::Integer);
  if (number == nullptr || std::abs(number->integer) > max_int_operand) return std::nullopt;
  return static_cast<std::int32_t>(number->integer);
}

// Whether it is a constant that is one word, so that only that same word is equal to it.
inline bool is_immediate_constant(const Expression& expression) {
  const auto* constant = expression.as<Constant>();
  if (constant == nullptr) return false;
  if (constant->datum == nullptr) return true;
  switch (constant->datum->kind) {
    case Syntax::Kind::Name:
    case Syntax::Kind::Boolean:
    case Syntax::Kind::Integer:
    case Syntax::Kind::Keyword:
    case Syntax::Kind::Character: return true;
    case Syntax::Kind::Constructed: {
      const auto maker = static_cast<std::size_t>((*constant->datum)[0].integer);
      return Library::instance().at(maker).primitive == Primitive::Literal;
    }
    case Syntax::Kind::List: return constant->datum->size == 0;
    default: return false;
  }
}

// The variable that an expression names, if that is a register.
inline const Variable* plain_variable(const Expression& expression) {
  const auto* reference = expression.as<LocalRef>();
  return reference != nullptr && !reference->variable->boxed ? reference->variable : nullptr;
}

// The function that a Let runs as a loop or a join point, if it does.
inline Lambda* loop_of(const Let& let) {
  Lambda* lambda = let.bindings.size() == 1 ? let.bindings[0].value->as<Lambda>() : nullptr;
  return lambda != nullptr && lambda->strategy == Lambda::Strategy::Loop ? lambda : nullptr;
}

// Whether a quick look shows that its value can only be a boolean.
inline bool gives_boolean(const Expression& expression) {
  if (const auto* let = expression.as<Let>()) return gives_boolean(*let->body);
  if (const auto* logical = expression.as<Logical>()) return logical->check != nullptr;
  if (const auto* call = expression.as<Call>()) {
    const Builtin* builtin = builtin_callee(*call);
    return builtin != nullptr && builtin->returns_boolean;
  }
  return literal(expression, Syntax::Kind::Boolean) != nullptr;
}

}  // namespace pupil::core
