#include "compiler/optimiser/folding.h"

#include <optional>

#include "compiler/analysis/shapes.h"
#include "runtime/builtins/library.h"
#include "runtime/values/structure.h"

namespace pupil::core {
namespace {

std::optional<std::int64_t> compute(Primitive primitive, std::int64_t x, std::int64_t y) {
  std::int64_t result = 0;
  switch (primitive) {
    case Primitive::Add:
    case Primitive::Increment: result = x + y; break;
    case Primitive::Subtract:
    case Primitive::Decrement: result = x - y; break;
    case Primitive::Multiply:
      if (__builtin_mul_overflow(x, y, &result)) return std::nullopt;
      break;
    case Primitive::Quotient:
    case Primitive::Remainder:
    case Primitive::Modulo:
      if (x < 0 || y <= 0) return std::nullopt;
      result = primitive == Primitive::Quotient ? x / y : x % y;
      break;
    default: return std::nullopt;
  }
  return Value::fits_fixnum(result) ? std::optional(result) : std::nullopt;
}

std::optional<bool> decide(Primitive primitive, std::int64_t x, std::int64_t y) {
  switch (primitive) {
    case Primitive::Less: return x < y;
    case Primitive::LessOrEqual: return x <= y;
    case Primitive::Greater: return x > y;
    case Primitive::GreaterOrEqual: return x >= y;
    case Primitive::NumberEqual: return x == y;
    default: return std::nullopt;
  }
}

// The predicate or an accessor of a built-in structure, such as a posn, is the same instruction as
// for one of the program's own.
Expression* as_structure_instruction(Builder& build, Call& call, const Builtin& builtin) {
  const Library& library = Library::instance();
  const Syntax& source = *call.source;
  const std::string name(builtin.structure->name);
  Expression* type =
      build.constant(build.constructed(source, library.get(builtin.vocabulary, "%struct:" + name)));
  Expression* instance = call.arguments[0];
  if (builtin.returns_boolean)
    return build.call(source, library.get(Vocabulary::Racket, "%structure?"), {instance, type});
  return build.call(source, library.get(Vocabulary::Racket, "%structure-ref"),
                    {instance, type, build.integer(source, builtin.field)});
}

}  // namespace

Expression* fold_call(Builder& build, Call& call) {
  const Builtin* builtin = builtin_callee(call);
  if (builtin != nullptr && builtin->structure != nullptr &&
      builtin->primitive == Primitive::None && call.arguments.size() == 1) {
    return as_structure_instruction(build, call, *builtin);
  }
  if (builtin == nullptr || call.arguments.size() > 2) return &call;
  if (call.arguments.empty()) {
    return builtin->primitive == Primitive::List ? build.null(*call.source) : &call;
  }
  const Syntax* x = literal(*call.arguments.front(), Syntax::Kind::Integer);
  const Syntax* y = literal(*call.arguments.back(), Syntax::Kind::Integer);
  if (x == nullptr || y == nullptr) return &call;

  const Primitive primitive = builtin->primitive;
  const bool is_step = primitive == Primitive::Increment || primitive == Primitive::Decrement;
  if (call.arguments.size() != (is_step ? 1 : 2)) return &call;
  if (const auto number = compute(primitive, x->integer, is_step ? 1 : y->integer)) {
    return build.integer(*call.source, *number);
  }
  const auto truth = decide(primitive, x->integer, y->integer);
  return truth ? build.boolean(*call.source, *truth) : &call;
}

Expression* fold_conditional(Builder& build, Conditional& conditional) {
  std::size_t kept = 0;
  for (const Clause& clause : conditional.clauses) {
    const Syntax* truth = literal(*clause.test, Syntax::Kind::Boolean);
    if (truth == nullptr) {
      conditional.clauses[kept++] = clause;
    } else if (truth->integer != 0) {
      conditional.otherwise = clause.result != nullptr ? clause.result : clause.test;
      break;
    }
  }
  conditional.clauses = conditional.clauses.first(kept);
  if (kept > 0) return &conditional;
  return conditional.otherwise != nullptr ? conditional.otherwise
                                          : build.void_constant(*conditional.source);
}

}  // namespace pupil::core
