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

// The 2018 edition takes any call, and the name of a built-in too.
void lower_hide_options(Compilation& compilation, Lowering& lowering, SyntaxSpan items,
                        bool takes_any, core::StepOptions& options) {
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
    } else if (is_call_with_literals(*option) ||
               (takes_any &&
                (option->node == core::Node::Call || option->node == core::Node::BuiltinRef))) {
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

// In the 2018 edition an item may be a definition, which only the later items see. Each is a global
// of its own, and its name means what it did before once this is gone.
class StepDefinitions {
 public:
  StepDefinitions(Compilation& compilation, Scope& scope, Lowering& lowering)
      : build_(compilation.build), scope_(scope), lowering_(lowering) {}
  StepDefinitions(const StepDefinitions&) = delete;
  StepDefinitions& operator=(const StepDefinitions&) = delete;
  ~StepDefinitions() {
    for (; !hidden_.empty(); hidden_.pop_back())
      hidden_.back().first->top_level = hidden_.back().second;
  }

  // False if the item is no definition.
  bool add(const Syntax& item) {
    if (!scope_.is_of_2018() || scope_.keyword_of(item) != Keyword::Define) return false;
    core::Global* global = nullptr;
    if (const Syntax* name = defined_name(item)) {
      Meaning& meaning = scope_.meaning_of(name->name);
      hidden_.emplace_back(&meaning, meaning.top_level);
      global = build_.global(name->name->text);
      scope_.bind_top_level(meaning, {global}, TopLevel::Origin::Defined, &item);
    }
    build_.add_definition(item, global, lowering_.lower_definition(item));
    return true;
  }

 private:
  core::Builder& build_;
  Scope& scope_;
  Lowering& lowering_;
  std::vector<std::pair<Meaning*, TopLevel>> hidden_;
};

}  // namespace

void lower_step_form(Compilation& compilation, Scope& scope, Lowering& lowering, const Syntax& form,
                     bool waits) {
  SyntaxSpan items = form.items().subspan(1);
  SyntaxSpan hidden;
  // Alone, (hide ...) can only be a call of the program's own function of that name.
  if (items.size() > 1 && items[0]->is_headed_by("hide")) {
    hidden = items[0]->items().subspan(1);
    items = items.subspan(1);
  }
  if (items.empty()) refuse_parts(form, "an expression to show the steps of");

  StepDefinitions definitions(compilation, scope, lowering);
  std::vector<core::Lambda*> functions;
  for (const Syntax* item : items) {
    if (!definitions.add(*item))
      functions.push_back(compilation.build.lambda(*item, {}, lowering.lower_expression(*item)));
  }
  auto* options = compilation.arena.make<core::StepOptions>();
  options->waits = waits;
  options->expression_count = static_cast<std::uint32_t>(functions.size());
  lower_hide_options(compilation, lowering, hidden, scope.is_of_2018(), *options);
  if (functions.empty()) return;
  functions.insert(functions.end(), options->hidden_calls.begin(), options->hidden_calls.end());
  compilation.module.forms.push_back(
      {FormKind::Step, &form, compilation.arena.copy(functions), nullptr, options});
}

}  // namespace pupil::csc104
