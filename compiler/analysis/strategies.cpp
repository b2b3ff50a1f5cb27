#include "compiler/analysis/strategies.h"

#include "compiler/analysis/known_functions.h"
#include "compiler/analysis/shapes.h"
#include "compiler/analysis/walk.h"

namespace pupil::core {
namespace {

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
      // If every call gives the value of the Let, none needs to return.
      Lambda& function = *variable->known;
      const bool is_loop =
          let.bindings.size() == 1 && variable->calls > 0 && binding.value == &function &&
          count_tail_calls(let.body, function) +
                  (let.recursive ? count_tail_calls(function.body, function) : 0) ==
              variable->calls;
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
