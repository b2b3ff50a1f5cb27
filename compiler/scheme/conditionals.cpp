#include "compiler/scheme/lowering.h"
#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {

core::Expression* Lowering::if_form(const Syntax& form) {
  Expression* test = expression(form[1]);
  if (form.size == 3 && compilation_.options.strict && scopes.module().dialect().is_modular) {
    refuse(form, "missing an \"else\" expression");
  }
  Expression* result = expression(form[2]);
  return build_.branch(form, test, result, form.size > 3 ? expression(form[3]) : nullptr);
}

core::Expression* Lowering::when_or_unless(const Syntax& form, const Keyword& keyword) {
  const bool is_when = keyword.special == Special::When;
  Expression* test = expression(form[1]);
  Expression* effects = body(form, form.items().subspan(2));
  Expression* node = is_when ? build_.branch(form, test, effects, nullptr)
                             : build_.branch(form, test, build_.void_constant(form), effects);
  node->spelling = is_when ? core::Spelling::When : core::Spelling::Unless;
  return node;
}

core::Expression* Lowering::logical(const Syntax& form, const Keyword& keyword) {
  auto* node = build_.make<core::Logical>(form);
  node->is_and = keyword.special == Special::And;
  node->operands = expressions(form.items().subspan(1));
  return node;
}

core::Expression* Lowering::cond(const Syntax& form, SyntaxSpan clauses) {
  auto* node = build_.make<core::Conditional>(form, core::Spelling::Cond);
  std::size_t count = 0;
  while (count < clauses.size() &&
         !is_else_clause(form, *clauses[count], count + 1 == clauses.size()) &&
         !is_arrow_clause(form, *clauses[count])) {
    ++count;
  }

  node->clauses = arena_.array<core::Clause>(count);
  for (std::size_t i = 0; i < count; ++i) {
    const Syntax& clause = *clauses[i];
    node->clauses[i] = {expression(clause[0]),
                        clause.size > 1 ? clause_result(form, clause, nullptr) : nullptr};
  }
  if (count == clauses.size()) return node;

  const Syntax& clause = *clauses[count];
  if (is_else(clause[0])) {
    node->otherwise = clause_result(form, clause, nullptr);
    return node;
  }

  // The clauses after [test => receiver] go inside the binding of the test's value.
  const Budget::Level level(budget, form, 3);
  core::Variable* passed = build_.variable("value");
  Expression* test = expression(clause[0]);
  Expression* result = clause_result(form, clause, passed);
  const SyntaxSpan later = clauses.subspan(count + 1);
  Expression* choice = build_.branch(form, build_.reference(form, passed), result,
                                     later.empty() ? nullptr : cond(form, later));
  node->otherwise = build_.let(form, {{passed, test}}, choice);
  Expression* whole = count == 0 ? node->otherwise : node;
  return clauses.size() + 1 == form.size ? derived(form, whole) : whole;
}

core::Expression* Lowering::case_form(const Syntax& form, const Keyword& keyword) {
  const Budget::Level level(budget, form);
  Expression* value = expression(form[1]);
  core::Variable* key = build_.variable("key");
  const SyntaxSpan clauses = form.items().subspan(2);
  auto* node = build_.make<core::Conditional>(form, core::Spelling::Cond);
  node->clauses = arena_.array<core::Clause>(clauses.size());
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    const Syntax& clause = *clauses[i];
    if (is_else_clause(form, clause, i + 1 == clauses.size())) {
      node->clauses = node->clauses.first(i);
      node->otherwise = clause_result(form, clause, key);
    } else {
      if (!clause[0].is_list()) refuse_shape(form, clause[0], keyword.usage);
      node->clauses[i] = {case_test(clause[0], key), clause_result(form, clause, key)};
    }
  }
  return build_.let(form, {{key, value}}, node);
}

core::Expression* Lowering::case_test(const Syntax& data, core::Variable* key) {
  const std::span<Expression*> tests = arena_.array<Expression*>(data.size);
  for (std::size_t i = 0; i < tests.size(); ++i) {
    const Syntax& datum = data[i];
    // Racket compares with equal?, which differs from eqv? only for data that have parts.
    const bool by_content = scopes.module().dialect().is_modular && !datum.is_name() &&
                            (datum.size > 0 || datum.kind == Syntax::Kind::Text);
    tests[i] =
        call(data, by_content ? "equal?" : "eqv?", {build_.reference(data, key), quoted(datum)});
  }
  if (tests.size() == 1) return tests[0];
  auto* any = build_.make<core::Logical>(data);
  any->operands = tests;
  return any;
}

// What follows a clause's test. A receiver after `=>` gets `key`, where there is one.
core::Expression* Lowering::clause_result(const Syntax& form, const Syntax& clause,
                                          core::Variable* key) {
  if (key != nullptr && is_arrow_clause(form, clause)) {
    return build_.call(clause, expression(clause[2]), {build_.reference(clause, key)});
  }
  if (clause.size < 2) refuse(form, clause, "needed a result in this clause");
  return body(form, clause.items().subspan(1));
}

// Old programs start with (define else #t), and expect `case` to go on working.
bool Lowering::is_else(const Syntax& test) {
  if (!test.is_name()) return false;
  const Binding& binding = scopes.resolve(test.name);
  return binding.meaning.is(Special::Else) ||
         (binding.depth == 0 && !binding.module->dialect().is_modular &&
          binding.name->text == "else");
}

// Also checks the clause's shape.
bool Lowering::is_else_clause(const Syntax& form, const Syntax& clause, bool is_last) {
  if (!clause.is_list() || clause.size == 0) {
    refuse(form, clause, "needed a clause in brackets here");
  }
  if (!is_else(clause[0])) return false;
  if (!is_last) refuse(form, clause, "the else clause must be the last one");
  return true;
}

bool Lowering::is_arrow_clause(const Syntax& form, const Syntax& clause) {
  if (clause.size < 2 || !scopes.is_keyword(clause[1], Special::Arrow)) return false;
  if (clause.size != 3) refuse(form, clause, "needed exactly one procedure after =>");
  return true;
}

}  // namespace pupil::scheme
