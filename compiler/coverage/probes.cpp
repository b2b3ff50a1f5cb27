#include "compiler/coverage/probes.h"

#include <utility>

#include "compiler/analysis/shapes.h"
#include "compiler/analysis/walk.h"

namespace pupil {
namespace {

// What a structure's procedures are made of. The program wrote none of it.
bool is_structure_operation(const core::Expression& expression) {
  const auto* call = expression.as<core::Call>();
  const Builtin* builtin = call != nullptr ? core::builtin_callee(*call) : nullptr;
  return builtin != nullptr && builtin->name.starts_with('%') &&
         builtin->name.find("structure") != std::string_view::npos;
}

class ProbeWriter {
 public:
  explicit ProbeWriter(Compilation& compilation) : build_(compilation.build) {}

  std::vector<Region> write(std::span<core::Form> forms) {
    for (; form_ < forms.size(); ++form_) {
      whole_ = forms[form_].source;
      for (core::Lambda* function : forms[form_].functions) start_region(function->body);
    }
    return std::move(regions_);
  }

 private:
  void start_region(core::Expression*& expression) {
    if (expression == nullptr) return;
    auto* mark = build_.make<core::SetGlobal>(*expression->source);
    mark->global = build_.global("coverage probe");
    mark->value = build_.boolean(*expression->source, true);
    mark->defines = true;
    const std::size_t outer = std::exchange(current_, regions_.size());
    regions_.push_back({mark->global->index, form_});
    visit(*expression);
    current_ = outer;
    expression = build_.sequence(*expression->source, {mark, expression});
  }

  void visit(core::Expression& expression) {
    if (is_structure_operation(expression)) return;
    const Syntax& place = *expression.source;
    if (place.position.file == whole_->position.file && place.begin >= whole_->begin &&
        place.end <= whole_->end) {
      regions_[current_].places.push_back(&place);
    }
    if (const auto* reference = expression.as<core::GlobalRef>()) {
      regions_[current_].globals.push_back(reference->global->index);
    } else if (auto* function = expression.as<core::Lambda>()) {
      start_region(function->body);
    } else if (auto* choice = expression.as<core::Conditional>()) {
      for (core::Clause& clause : choice->clauses) {
        start_region(clause.test);
        start_region(clause.result);
      }
      start_region(choice->otherwise);
    } else if (auto* logical = expression.as<core::Logical>()) {
      for (core::Expression*& operand : logical->operands) start_region(operand);
    } else {
      core::for_each_child(expression, [this](core::Expression* child) { visit(*child); });
    }
  }

  core::Builder& build_;
  std::vector<Region> regions_;
  std::size_t current_ = 0;
  std::size_t form_ = 0;
  const Syntax* whole_ = nullptr;
};

}  // namespace

std::vector<Region> add_probes(Compilation& compilation) {
  std::vector<core::Form>& forms = compilation.module.forms;
  std::erase_if(forms, [](const core::Form& form) { return form.kind == FormKind::Step; });
  compilation.options.traceable = false;
  return ProbeWriter(compilation).write(forms);
}

}  // namespace pupil
