#include "compiler/optimiser/known_calls.h"

#include <algorithm>

#include "compiler/analysis/shapes.h"
#include "compiler/optimiser/inlining.h"

namespace pupil::core {

void add_absent_arguments(Arena& arena, Builder& build, const Lambda& callee, Call& call) {
  const std::size_t given = call.arguments.size();
  const std::size_t count = callee.parameters.size();
  if (given >= count || given + callee.optional < count || !takes(callee, count)) return;
  const std::span<Expression*> arguments = arena.array<Expression*>(count);
  std::copy_n(call.arguments.begin(), given, arguments.begin());
  for (Expression*& argument : arguments.subspan(given)) argument = build.absent(*call.source);
  call.arguments = arguments;
}

bool open_primitive(Arena& arena, const Lambda& callee, Call& call) {
  const Call* body = callee.is_primitive ? callee.body->as<Call>() : nullptr;
  if (body == nullptr || builtin_callee(*body) == nullptr ||
      !takes(callee, call.arguments.size())) {
    return false;
  }
  const std::span<Expression*> arguments = arena.array<Expression*>(body->arguments.size());
  std::size_t passed = 0;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    const Expression& argument = *body->arguments[i];
    if (is_immediate_constant(argument)) {
      arguments[i] = copy_node(arena, argument);
    } else if (passed < call.arguments.size() &&
               plain_variable(argument) == callee.parameters[passed]) {
      arguments[i] = call.arguments[passed++];
    } else {
      return false;
    }
  }
  if (passed < call.arguments.size()) return false;
  call.function = copy_node(arena, *body->function);
  call.arguments = arguments;
  return true;
}

}  // namespace pupil::core
