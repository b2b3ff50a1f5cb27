// `local`, the `let` forms and `recur`.

#include "compiler/htdp/forms.h"
#include "compiler/htdp/mistakes.h"
#include "compiler/trace/rewritten.h"

namespace pupil::htdp {
namespace {

// Only a name that has a definition or a binding form, and so is no parameter, may be assigned.
Binding& bind_once(Lowering& lowering, const Syntax& form, const Syntax& name,
                   scheme::Meaning meaning, const Syntax& definition) {
  if (keyword_of(form) != "let*" && lowering.scopes.in_this_block(name.name) != nullptr) {
    mistake(keyword_of(form), name,
            std::string(name.name->text) + " was defined locally more than once");
  }
  lowering.budget.charge(name, 2 * scheme::Budget::node);
  Binding& binding = lowering.scopes.bind_local(name.name, meaning);
  binding.definition = &definition;
  return binding;
}

core::Variable* bind_variable(Lowering& lowering, const Syntax& form, const Syntax& name) {
  core::Variable* variable = lowering.compilation().build.variable(name.name->text);
  bind_once(lowering, form, name, {.variable = variable}, form);
  return variable;
}

Definitions local_definitions(Lowering& lowering, const Syntax& form, const Syntax& part) {
  const bool has_head = part.is_list() && part.size > 0 && part[0].is_name();
  const Keyword* keyword =
      has_head ? lowering.scopes.resolve(part[0].name).meaning.keyword : nullptr;
  if (keyword == nullptr) expected("local", form, "a definition", &part);
  if (const Definer definer = definer_of(*keyword)) return definer(lowering, part);
  if (is_design_tag(*keyword)) return {};
  if (keyword->special == scheme::Special::Define) {
    return {{&Lowering::defined_name(part, *keyword), -1,
             [&lowering, &part, keyword] { return lowering.defined_value(part, *keyword); }}};
  }
  if (keyword->declare != nullptr) keyword->lower(lowering, part);
  expected("local", form, "a definition", &part);
}

// The clauses at form[index], each of which is a variable and an expression.
SyntaxSpan checked_bindings(Lowering& lowering, const Syntax& form, std::size_t index) {
  const std::string who(keyword_of(form));
  const Syntax* clauses = part_at(form, index);
  if (clauses == nullptr || !clauses->is_list()) {
    expected(who, form, "at least one binding (in parentheses) after " + who, clauses);
  }
  for (const Syntax* clause : clauses->items()) {
    if (!clause->is_list() || clause->size == 0) {
      expected(who, form, "a binding with a variable and an expression", clause);
    }
    const Syntax& name =
        require_variable(lowering, who, form, "a variable for the binding", &(*clause)[0]);
    only_expression(who, *clause, clause->items().subspan(1),
                    "after the name " + std::string(name.name->text));
  }
  only_expression(who, form, form.items().subspan(index + 1), "after the bindings");
  return clauses->items();
}

}  // namespace

Expression* lower_local(Lowering& lowering, const Syntax& form) {
  if (operands_of(form).empty() || !form[1].is_list()) {
    expected("local", form, "at least one definition (in square brackets) after local",
             part_at(form, 1));
  }
  std::vector<std::pair<const Syntax*, Definition>> definitions;
  for (const Syntax* part : form[1].items()) {
    for (Definition& each : local_definitions(lowering, form, *part))
      definitions.emplace_back(part, std::move(each));
  }
  const Syntax& body =
      only_expression("local", form, form.items().subspan(2), "after the local definitions");

  const scheme::Budget::Level level(lowering.budget, form, 2);
  const scheme::Scopes::Block block(lowering.scopes);
  core::Builder& build = lowering.compilation().build;
  std::vector<core::Binding> bindings;
  for (const auto& [source, each] : definitions) {
    scheme::Meaning meaning = each.meaning;
    if (each.value) {
      meaning.variable =
          bindings.emplace_back(core::Binding{build.variable(each.name->name->text)}).variable;
    }
    bind_once(lowering, form, *each.name, meaning, *source);
  }
  auto next = bindings.begin();
  for (const auto& [source, each] : definitions) {
    if (each.value) (next++)->value = each.value();
  }
  if (bindings.empty()) return operand(lowering, body);
  auto* node = build.make<core::Let>(form, core::Spelling::Body);
  node->bindings = lowering.compilation().arena.copy(bindings);
  node->recursive = true;
  node->body = operand(lowering, body);
  return has_hidden_definition(*node) ? lowering.derived(form, node) : node;
}

Expression* lower_let(Lowering& lowering, const Syntax& form) {
  const std::string_view who = keyword_of(form);
  const bool is_named = !operands_of(form).empty() && form[1].is_name();
  if (is_named && who == "let" && level_of(lowering) == Level::Advanced)
    return lower_recur(lowering, form);
  const SyntaxSpan clauses = checked_bindings(lowering, form, 1);
  const core::Spelling spelling = who == "let"    ? core::Spelling::Plain
                                  : who == "let*" ? core::Spelling::LetStar
                                                  : core::Spelling::Letrec;
  auto* node = lowering.compilation().build.make<core::Let>(form, spelling);
  node->bindings = lowering.compilation().arena.array<core::Binding>(clauses.size());
  node->recursive = spelling == core::Spelling::Letrec;

  const scheme::Scopes::Block block(lowering.scopes);
  const auto bind = [&](std::size_t i) {
    node->bindings[i].variable = bind_variable(lowering, form, (*clauses[i])[0]);
  };
  for (std::size_t i = 0; node->recursive && i < clauses.size(); ++i) bind(i);
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    node->bindings[i].value = bound_value(lowering, (*clauses[i])[0], (*clauses[i])[1]);
    if (spelling == core::Spelling::LetStar) bind(i);
  }
  for (std::size_t i = 0; spelling == core::Spelling::Plain && i < clauses.size(); ++i) bind(i);
  node->body = operand(lowering, form[2]);
  return node;
}

Expression* lower_recur(Lowering& lowering, const Syntax& form) {
  const std::string_view who = keyword_of(form);
  operands_of(form);
  const Syntax& name =
      require_variable(lowering, who, form, "a function name after recur", part_at(form, 1));
  const SyntaxSpan clauses = checked_bindings(lowering, form, 2);
  if (clauses.empty() && level_of(lowering) < Level::Advanced) {
    mistake(
        who, form[2],
        "expected at least one binding (in parentheses) after the function name, but found none");
  }
  const scheme::Budget::Level level(lowering.budget, form, 2);
  std::vector<const Syntax*> parameters;
  const auto initial = lowering.compilation().arena.array<Expression*>(clauses.size());
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    parameters.push_back(&(*clauses[i])[0]);
    initial[i] = operand(lowering, (*clauses[i])[1]);
  }
  const scheme::Scopes::Block block(lowering.scopes);
  core::Variable* self = bind_variable(lowering, form, name);
  core::Lambda* function = make_function(lowering, form, who, parameters, form.items().subspan(3));
  function->name = self->name;
  return lowering.compilation().build.loop(form, self, function, initial);
}

}  // namespace pupil::htdp
