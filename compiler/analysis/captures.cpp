#include "compiler/analysis/captures.h"

#include <algorithm>
#include <utility>

#include "compiler/analysis/walk.h"

namespace pupil::core {
namespace {

bool is_lifted(const Variable* variable) {
  return variable->known != nullptr && variable->known->strategy == Lambda::Strategy::Lifted;
}

class CaptureFinder {
 public:
  explicit CaptureFinder(Arena& arena) : arena_(arena) {}

  // Leaves in Lambda::captures the function's free variables, lifted functions among them.
  void visit_function(Lambda& lambda) {
    Lambda* outer = std::exchange(function_, &lambda);
    const std::size_t first = found_.size();
    for (Variable* parameter : lambda.parameters) parameter->owner = &lambda;
    for (Variable* variable : lambda.shown) note_use(variable);
    visit(*lambda.body);
    function_ = outer;
    if (found_.size() == first) return;

    ++mark_;
    const auto is_repeat = [&](Variable* variable) {
      return std::exchange(variable->mark, mark_) == mark_;
    };
    found_.erase(std::remove_if(found_.begin() + static_cast<std::ptrdiff_t>(first), found_.end(),
                                is_repeat),
                 found_.end());
    lambda.captures = arena_.copy(&found_[first], found_.size() - first);
    found_.resize(first);
    for (Variable* variable : lambda.captures) note_use(variable);
    if (std::any_of(lambda.captures.begin(), lambda.captures.end(), is_lifted)) {
      callers_.push_back(&lambda);
    }
  }

  // A function that is expanded already has no lifted ones left, so the order does not matter.
  void expand_lifted() {
    for (Lambda* caller : callers_) {
      ++mark_;
      found_.clear();
      add_unmarked(caller->captures);
      for (std::size_t i = 0; i < found_.size(); ++i) {
        if (is_lifted(found_[i])) add_unmarked(found_[i]->known->captures);
      }
      std::erase_if(found_, is_lifted);
      caller->captures = arena_.copy(found_);
    }
  }

 private:
  void visit(Expression& expression) {
    if (auto* reference = expression.as<LocalRef>()) return note_use(reference->variable);
    if (auto* lambda = expression.as<Lambda>()) {
      if (lambda->strategy != Lambda::Strategy::Loop) return visit_function(*lambda);
      for (Variable* parameter : lambda->parameters) parameter->owner = function_;
    } else if (auto* assignment = expression.as<SetLocal>()) {
      note_use(assignment->variable);
    } else if (auto* let = expression.as<Let>()) {
      for (const Binding& binding : let->bindings) {
        if (binding.variable != nullptr) binding.variable->owner = function_;
      }
    }
    for_each_child(expression, [this](Expression* child) { visit(*child); });
  }

  void note_use(Variable* variable) {
    if (variable->owner != function_) found_.push_back(variable);
  }

  void add_unmarked(std::span<Variable*> variables) {
    for (Variable* variable : variables) {
      if (std::exchange(variable->mark, mark_) != mark_) found_.push_back(variable);
    }
  }

  Arena& arena_;
  Lambda* function_ = nullptr;
  std::vector<Variable*> found_;  // a stack: the free variables of each function being visited
  std::vector<Lambda*> callers_;  // of lifted functions
  std::uint32_t mark_ = 0;
};

}  // namespace

void find_captures(Compilation& compilation) {
  CaptureFinder finder(compilation.arena);
  for (const Form& form : compilation.module.forms) {
    for (Lambda* function : form.functions) finder.visit_function(*function);
  }
  finder.expand_lifted();
}

}  // namespace pupil::core
