#include "compiler/analysis/known_functions.h"

#include "compiler/analysis/shapes.h"

namespace pupil::core {
namespace {

// Whether reaching this form can neither call a function nor fail.
bool is_inert(const Form& form) {
  switch (form.kind) {
    case FormKind::Definition: {
      const auto* definition = form.functions[0]->body->as<SetGlobal>();
      return definition != nullptr && definition->value->node == Node::Constant;
    }
    case FormKind::Expression:
    case FormKind::Command:
    case FormKind::Check:
    case FormKind::Step: return false;
    default: return true;
  }
}

}  // namespace

std::uint32_t count_tail_calls(const Expression* expression, const Lambda& function) {
  if (expression == nullptr) return 0;
  if (const auto* call = expression->as<Call>()) {
    return names(*call->function, function) && takes(function, call->arguments.size()) ? 1 : 0;
  }
  if (const auto* sequence = expression->as<Sequence>()) {
    return count_tail_calls(sequence->expressions.back(), function);
  }
  if (const auto* let = expression->as<Let>()) {
    const Lambda* loop = loop_of(*let);
    return count_tail_calls(let->body, function) +
           (loop != nullptr ? count_tail_calls(loop->body, function) : 0);
  }
  if (const auto* logical = expression->as<Logical>()) {
    const bool has_tail = logical->check == nullptr && !logical->operands.empty();
    return has_tail ? count_tail_calls(logical->operands.back(), function) : 0;
  }
  const auto* conditional = expression->as<Conditional>();
  if (conditional == nullptr) return 0;
  std::uint32_t count = count_tail_calls(conditional->otherwise, function);
  for (const Clause& clause : conditional->clauses)
    count += count_tail_calls(clause.result, function);
  return count;
}

void find_known_functions(Module& module) {
  std::uint32_t stretch_start = 1;
  for (const Form& form : module.forms) {
    if (!is_inert(form))
      stretch_start = static_cast<std::uint32_t>(&form - module.forms.data()) + 2;
    if (form.kind == FormKind::Function && form.global->assignments == 1 &&
        !form.global->imported) {
      form.global->known = form.functions[0];
      form.global->ready_from = stretch_start;
    }
  }
}

}  // namespace pupil::core
