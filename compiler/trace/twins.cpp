#include "compiler/trace/twins.h"

#include "compiler/trace/rules.h"
#include "compiler/trace/table_builder.h"
#include "compiler/trace/twin_generator.h"

namespace pupil {
namespace {

trace::StepForm step_form_of(const core::Form& form) {
  const core::StepOptions& options = *form.step;
  trace::StepForm step;
  step.first_function = static_cast<std::uint32_t>(form.functions[0]->function);
  step.expression_count = options.expression_count;
  step.waits = options.waits;
  step.hidden.if_conditions = options.hide_if_conditions;
  step.hidden.if_introduction = options.hide_if_introduction;
  for (const core::Global* global : options.hidden_functions) {
    step.hidden.globals.push_back(global->index);
  }
  for (const core::Lambda* call : options.hidden_calls) {
    step.hidden.thunks.push_back(static_cast<std::uint32_t>(call->function));
  }
  return step;
}

}  // namespace

void add_twins(Compilation& compilation, Assembler& assembler) {
  TableBuilder builder(compilation, assembler.constants());
  trace::Tables& tables = builder.tables();
  for (const core::Form& form : compilation.module.forms) {
    for (const core::Lambda* function : form.functions) builder.add_function(*function);
    if (form.step != nullptr && !form.functions.empty()) {
      tables.step_forms.push_back(step_form_of(form));
    }
  }
  tables.apply_rule = builder.add_function(make_apply_rule(compilation));
  tables.filter_rule = builder.add_function(make_filter_rule(compilation));
  // Only feedback needs this one, so its place is not stored: it is the last.
  if (record_of(compilation.module.language).has_fun && compilation.options.import_unbound) {
    builder.add_function(make_sift_rule(compilation));
  }

  assembler.set_tidy(false);
  for (std::uint32_t twin = 0; twin < tables.twins.size(); ++twin) {
    generate_twin(builder, assembler, twin);
  }
  assembler.program().trace_tables = trace::encode_tables(tables);
}

}  // namespace pupil
