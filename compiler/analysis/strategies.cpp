#include "compiler/analysis/strategies.h"

#include "compiler/analysis/known_functions.h"
#include "compiler/analysis/shapes.h"
#include "compiler/analysis/walk.h"

namespace pupil::core {
namespace {

// Counts the calls of `function` whose result is the expression's own. The body of an inner loop
// counts as part of the expression.
std::uint32_t count_tail_calls(const Expression* expression, const Lambda& function) {
  if (expression == nullptr) return 0;
  if (const auto* call = expression->as<Call>()) return call->known == &function ? 1 : 0;
  if (const auto* sequence = expression->as<Sequence>()) {
    return count_tail_calls(sequence->expressions.back(), function);
  }
  if (const auto* let = expression->as<Let>()) {
    const Lambda* loop = loop_of(*let);
    return count_tail_calls(loop != nullptr ? loop->body : let->body, function);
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

class UseCounter {
 public:
  explicit UseCounter(std::uint32_t moment) : moment_(moment) {}

  void visit(Expression& expression) {
    if (auto* reference = expression.as<LocalRef>()) {
      ++reference->variable->uses;
      return;
    }
    if (auto* call = expression.as<Call>()) find_callee(*call);
    for_each_child(expression, [this](Expression* child) { visit(*child); });
    if (auto* let = expression.as<Let>()) choose_for(*let);
  }

 private:
  void find_callee(Call& call) const {
    Lambda* callee = known_function(*call.function, moment_);
    if (callee == nullptr || !takes(*callee, call.arguments.size())) return;
    call.known = callee;
    if (auto* reference = call.function->as<LocalRef>()) ++reference->variable->calls;
  }

  static void choose_for(const Let& let) {
    for (const Binding& binding : let.bindings) {
      const Variable* variable = binding.variable;
      if (variable == nullptr || variable->known == nullptr || variable->shown ||
          variable->uses != variable->calls) {
        continue;
      }
      // A loop is entered once, by the body of its Let, and otherwise only goes round.
      Lambda& function = *variable->known;
      const auto* entry = let.body->as<Call>();
      const bool is_loop = let.bindings.size() == 1 && entry != nullptr &&
                           entry->known == &function &&
                           count_tail_calls(function.body, function) == variable->calls - 1;
      function.strategy = is_loop ? Lambda::Strategy::Loop : Lambda::Strategy::Lifted;
    }
  }

  std::uint32_t moment_;
};

}  // namespace

void choose_strategies(Module& module) {
  for (const Form& form : module.forms) {
    for (Lambda* function : form.functions) UseCounter(moment_of(module, form)).visit(*function);
  }
}

}  // namespace pupil::core
