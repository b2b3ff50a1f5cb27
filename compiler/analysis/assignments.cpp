#include "compiler/analysis/assignments.h"

#include "compiler/analysis/shapes.h"
#include "compiler/analysis/walk.h"

namespace pupil::core {
namespace {

class AssignmentFinder {
 public:
  explicit AssignmentFinder(bool box_recursive) : box_recursive_(box_recursive) {}

  void visit(Expression& expression) {
    if (auto* reference = expression.as<LocalRef>()) return note_use(*reference->variable);
    if (auto* let = expression.as<Let>(); let != nullptr && let->recursive)
      return visit_letrec(*let);
    if (auto* assignment = expression.as<SetLocal>()) {
      assignment->variable->assigned = assignment->variable->boxed = true;
    } else if (auto* definition = expression.as<SetGlobal>()) {
      ++definition->global->assignments;
    } else if (auto* lambda = expression.as<Lambda>()) {
      for (Variable* variable : lambda->shown) variable->shown = true;
    }
    for_each_child(expression, [this](Expression* child) { visit(*child); });
  }

 private:
  static void note_use(Variable& variable) {
    if (variable.pending) variable.checked = variable.boxed = true;
  }

  void visit_letrec(Let& let) {
    const std::span<Binding> bindings = let.bindings;
    for (const Binding& binding : bindings) {
      if (binding.variable == nullptr) continue;
      binding.variable->pending = true;
      if (box_recursive_) binding.variable->boxed = true;
    }
    std::size_t ready = 0;
    const auto make_ready = [&](std::size_t end) {
      for (; ready < end; ++ready) {
        if (bindings[ready].variable != nullptr) bindings[ready].variable->pending = false;
      }
    };
    for (std::size_t i = 0; i < bindings.size(); ++i) {
      if (ready == i) make_ready(end_of_function_group(bindings, i));
      visit(*bindings[i].value);
      make_ready(i + 1);
    }
    visit(*let.body);
  }

  bool box_recursive_;
};

}  // namespace

void find_assignments(Module& module, bool box_recursive) {
  AssignmentFinder finder(box_recursive);
  for (const Form& form : module.forms) {
    if (form.kind == FormKind::Function) ++form.global->assignments;
    for (Lambda* function : form.functions) finder.visit(*function);
  }
}

}  // namespace pupil::core
