// A call of a top-level function can skip the global, if that is defined once, never assigned, and
// sure to be defined by the time the call runs. Function definitions run no code, so the last holds
// from the start of the unbroken stretch of them that the definition is in.
#pragma once

#include "compiler/core.h"

namespace pupil::core {

// Sets Global::known and Global::ready_from, after find_assignments.
void find_known_functions(Module& module);

// When a form's code can first run, to compare with Global::ready_from. Code that runs out of turn,
// perhaps after an error has stopped the program, gets 0 and so knows no function.
inline std::uint32_t moment_of(const Module& module, const Form& form) {
  const bool runs_in_turn = form.kind <= FormKind::Check;
  return runs_in_turn ? static_cast<std::uint32_t>(&form - module.forms.data()) + 1 : 0;
}

// The lambda that an expression is sure to name, in code of that moment.
inline Lambda* known_function(const Expression& expression, std::uint32_t moment) {
  if (const auto* local = expression.as<LocalRef>()) return local->variable->known;
  const auto* global = expression.as<GlobalRef>();
  return global != nullptr && moment >= global->global->ready_from ? global->global->known
                                                                   : nullptr;
}

// Whether an expression within `function` names it. By then it is sure to be defined.
inline bool names(const Expression& expression, const Lambda& function) {
  return known_function(expression, ~std::uint32_t{0}) == &function;
}

// Counts the calls of `function` whose result is the expression's own. The body of an inner loop
// counts as part of the expression.
std::uint32_t count_tail_calls(const Expression* expression, const Lambda& function);

}  // namespace pupil::core
