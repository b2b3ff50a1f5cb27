// `define` and `lambda`, and how any definition takes its names at the top level.

#include <algorithm>

#include "compiler/htdp/forms.h"
#include "compiler/htdp/mistakes.h"

namespace pupil::htdp {
namespace {

bool is_lambda(Lowering& lowering, const Syntax& form) {
  if (!form.is_list() || form.size == 0 || !form[0].is_name()) return false;
  const Keyword* keyword = lowering.scopes.resolve(form[0].name).meaning.keyword;
  return keyword != nullptr && keyword->lower == lower_lambda;
}

core::Lambda* lambda_function(Lowering& lowering, const Syntax& form) {
  const bool needs_parameter = level_of(lowering) < Level::Advanced;
  const std::string shape = needs_parameter ? "(lambda (variable more-variable ...) expression)"
                                            : "(lambda (variable ...) expression)";
  if (form.size < 2 || !form[1].is_list()) expected("lambda", form, shape, part_at(form, 1));
  if (needs_parameter && form[1].size == 0) {
    mistake("lambda", form[1], "expected " + shape + ", but found no variables");
  }
  return make_function(lowering, form, "lambda", form[1].items(), form.items().subspan(2));
}

Expression* header_function(Lowering& lowering, const Syntax& form) {
  const Syntax& header = form[1];
  if (header.size == 1 && level_of(lowering) < Level::Advanced) {
    mistake("define", header,
            "expected at least one variable after the function name, but found none");
  }
  core::Lambda* function =
      make_function(lowering, form, "define", header.items().subspan(1), form.items().subspan(2));
  function->name = header[0].name->text;
  return function;
}

void check_is_free(Lowering& lowering, const Syntax& name) {
  const CompileOptions& options = lowering.compilation().options;
  const scheme::Module& module = lowering.scopes.module();
  const Binding& binding = lowering.scopes.top_level(name.name);
  if (binding.origin == Binding::Origin::Defined) {
    // In the REPL, a later input may define it again.
    if (binding.defined_in != module.input) return;
    mistake(name.name->text, name, "this name was defined previously and cannot be re-defined");
  }
  const bool is_asked_for =
      std::count(options.redefinable.begin(), options.redefinable.end(), name.name->text) > 0;
  const bool awaits_definition =
      binding.origin == Binding::Origin::Language && binding.meaning.global != nullptr;
  if (binding.meaning.is_unbound() || awaits_definition || is_asked_for) return;
  mistake(name.name->text, name,
          "this name was defined in the language or a required library and cannot be re-defined");
}

}  // namespace

Definitions parse_define(Lowering& lowering, const Syntax& form) {
  const Syntax* target = part_at(form, 1);
  if (target != nullptr && target->is_list()) {
    if (target->size == 0) expected("define", form, "a name for the function", nullptr);
    const Syntax& name =
        require_variable(lowering, "define", form, "the name of the function", &(*target)[0]);
    return {{&name, static_cast<std::int32_t>(target->size - 1),
             [&] { return header_function(lowering, form); }}};
  }
  const Syntax& name = require_variable(
      lowering, "define", form,
      "a variable name, or a function name and its variables (in parentheses)", target);
  const bool is_function =
      form.size == 3 && is_lambda(lowering, form[2]) && form[2].size > 1 && form[2][1].is_list();
  return {{&name, is_function ? static_cast<std::int32_t>(form[2][1].size) : -1, [&] {
             const std::string where = "after the variable name " + std::string(name.name->text);
             return bound_value(lowering, name,
                                only_expression("define", form, form.items().subspan(2), where));
           }}};
}

void declare_definitions(TopLevel& top, const Syntax& form, Definer definer) {
  Lowering& lowering = top.lowering();
  Definitions definitions = definer(lowering, form);
  for (const Definition& definition : definitions) check_is_free(lowering, *definition.name);
  for (Definition& definition : definitions) {
    check_is_free(lowering, *definition.name);
    Binding& binding = definition.value ? top.declare_variable(*definition.name)
                                        : top.declare_syntax(*definition.name, definition.meaning);
    binding.definition = &form;
    binding.parameter_count = definition.parameter_count;
    if (!definition.value) continue;
    top.postpone(form, &binding, [&lowering, &form, &binding, lower = std::move(definition.value)] {
      Expression* value = lower();
      if (binding.signature != nullptr)
        value = enforce_signature(lowering, *binding.signature, value);
      lowering.compilation().build.add_definition(form, binding.global, value);
    });
  }
}

Expression* misplaced_definition(Lowering& /*lowering*/, const Syntax& form) {
  operands_of(form);
  mistake(keyword_of(form), form, "found a definition that is not at the top level");
}

Expression* lower_lambda(Lowering& lowering, const Syntax& form) {
  operands_of(form);
  if (level_of(lowering) >= Level::Lambda) return lambda_function(lowering, form);
  mistake("lambda", form, "found a lambda that is not a function definition");
}

Expression* bound_value(Lowering& lowering, const Syntax& name, const Syntax& form) {
  if (!is_lambda(lowering, form)) return operand(lowering, form);
  const scheme::Budget::Level level(lowering.budget, form);
  core::Lambda* function = lambda_function(lowering, form);
  function->name = name.name->text;
  return function;
}

core::Lambda* make_function(Lowering& lowering, const Syntax& form, std::string_view who,
                            SyntaxSpan parameters, SyntaxSpan body) {
  for (const Syntax* name : parameters) require_variable(lowering, who, form, "a variable", name);
  const scheme::Scopes::Block block(lowering.scopes);
  const auto variables = lowering.compilation().arena.array<core::Variable*>(parameters.size());
  for (std::size_t i = 0; i < variables.size(); ++i) {
    const Syntax& name = *parameters[i];
    if (lowering.scopes.in_this_block(name.name) != nullptr) {
      mistake(who, name,
              "found a variable that is used more than once: " + std::string(name.name->text));
    }
    variables[i] = lowering.bind_shadowing(form, name);
  }
  Expression* result = operand(lowering, only_expression(who, form, body, "for the function body"));
  return lowering.compilation().build.lambda(form, variables, result);
}

}  // namespace pupil::htdp
