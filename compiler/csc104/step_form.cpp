#include "compiler/csc104/step_form.h"

#include <algorithm>

namespace pupil::csc104 {
namespace {

// A global counts, since a function's name is a literal.
bool is_literal(const core::Expression* expression) {
  const auto* call = expression->as<core::Call>();
  if (call == nullptr) {
    return expression->node == core::Node::Constant || expression->node == core::Node::Lambda ||
           expression->source->is_name();
  }
  const auto* function = call->function->as<core::BuiltinRef>();
  return function != nullptr && function->builtin->name == "list" &&
         std::all_of(call->arguments.begin(), call->arguments.end(), is_literal);
}

bool is_call_with_literals(const core::Expression& expression) {
  const auto* call = expression.as<core::Call>();
  return call != nullptr && call->function->node == core::Node::GlobalRef &&
         std::all_of(call->arguments.begin(), call->arguments.end(), is_literal);
}

void lower_hide_options(Compilation& compilation, Lowering& lowering, SyntaxSpan items,
                        core::StepOptions& options) {
  std::vector<core::Global*> functions;
  std::vector<core::Lambda*> calls;
  for (const Syntax* item : items) {
    if (item->is_name("if-conditions") || item->is_name("if-introduction")) {
      options.hide_if_conditions = true;
      if (item->is_name("if-introduction")) options.hide_if_introduction = true;
      continue;
    }
    core::Expression* option = lowering.lower_expression(*item);
    if (const auto* function = option->as<core::GlobalRef>()) {
      functions.push_back(function->global);
    } else if (is_call_with_literals(*option)) {
      calls.push_back(compilation.build.lambda(*item, {}, option));
    } else {
      refuse(compilation, "hide",
             "a defined function's name, a call of one with literal arguments, if-conditions or "
             "if-introduction",
             *item);
    }
  }
  options.hidden_functions = compilation.arena.copy(functions);
  options.hidden_calls = compilation.arena.copy(calls);
}

}  // namespace

core::Form lower_step_form(Compilation& compilation, Lowering& lowering, const Syntax& form,
                           bool waits) {
  auto* options = compilation.arena.make<core::StepOptions>();
  options->waits = waits;
  SyntaxSpan stepped = form.items().subspan(1);
  // Alone, (hide ...) can only be a call of the program's own function of that name.
  if (stepped.size() > 1 && stepped[0]->is_headed_by("hide")) {
    lower_hide_options(compilation, lowering, stepped[0]->items().subspan(1), *options);
    stepped = stepped.subspan(1);
  }
  if (stepped.empty()) refuse_parts(form, "an expression to show the steps of");
  options->expression_count = static_cast<std::uint32_t>(stepped.size());

  std::vector<core::Lambda*> functions;
  for (const Syntax* item : stepped) {
    functions.push_back(compilation.build.lambda(*item, {}, lowering.lower_expression(*item)));
  }
  functions.insert(functions.end(), options->hidden_calls.begin(), options->hidden_calls.end());
  return {FormKind::Step, &form, compilation.arena.copy(functions), nullptr, options};
}

}  // namespace pupil::csc104
