// The conditionals, quotations and constants of the first levels.

#include "compiler/htdp/forms.h"
#include "compiler/htdp/mistakes.h"
#include "runtime/language/htdp_wording.h"

namespace pupil::htdp {
namespace {

void check_cond_clause(const Syntax& form, const Syntax& clause) {
  constexpr std::string_view wanted = "a clause with a question and an answer";
  if (!clause.is_list()) expected("cond", form, wanted, &clause);
  if (clause.size == 2) return;
  const std::string found = clause.size == 0   ? "an empty part"
                            : clause.size == 1 ? "a clause with only one part"
                                               : "a clause with " + counted(clause.size, "part");
  mistake("cond", clause, "expected " + std::string(wanted) + ", but found " + found);
}

}  // namespace

Expression* lower_cond(Lowering& lowering, const Syntax& form) {
  const SyntaxSpan clauses = operands_of(form);
  if (clauses.empty()) expected("cond", form, "a clause after cond", nullptr);
  bool has_else = false;
  for (const Syntax* clause : clauses) {
    check_cond_clause(form, *clause);
    has_else = lowering.scopes.is_keyword((*clause)[0], scheme::Special::Else);
    if (has_else && clause != clauses.back()) {
      mistake("cond", *clause,
              "found an else clause that isn't the last clause in its cond expression");
    }
  }
  auto* node = lowering.compilation().build.make<core::Conditional>(form, core::Spelling::Cond);
  node->check = &own_builtin("%cond");
  node->clauses =
      lowering.compilation().arena.array<core::Clause>(clauses.size() - (has_else ? 1 : 0));
  for (std::size_t i = 0; i < node->clauses.size(); ++i) {
    node->clauses[i] = {operand(lowering, (*clauses[i])[0]), operand(lowering, (*clauses[i])[1])};
  }
  node->otherwise = has_else ? operand(lowering, (*clauses.back())[1])
                             : failure(lowering, form, "cond: all question results were false");
  return node;
}

Expression* lower_else(Lowering& /*lowering*/, const Syntax& form) {
  mistake("else", form, "not allowed here, because this is not a question in a clause");
}

Expression* lower_if(Lowering& lowering, const Syntax& form) {
  const std::size_t count = operands_of(form).size();
  if (count == 0) expected("if", form, "a question and two answers", nullptr);
  if (count != 3) {
    mistake("if", form,
            std::string("expected a question and two answers, but found ") +
                (count < 3 ? "only " : "") + counted(count, "part"));
  }
  Expression* question = operand(lowering, form[1]);
  Expression* answer = operand(lowering, form[2]);
  core::Conditional* node =
      lowering.compilation().build.branch(form, question, answer, operand(lowering, form[3]));
  node->check = &own_builtin("%if");
  return node;
}

Expression* lower_logical(Lowering& lowering, const Syntax& form) {
  const SyntaxSpan parts = operands_of(form);
  if (parts.size() < 2)
    mistake(keyword_of(form), form, describe_wrong_count({2, Arity::any}, parts.size()));
  auto* node = lowering.compilation().build.make<core::Logical>(form);
  node->is_and = keyword_of(form) == "and";
  node->check = &own_builtin(node->is_and ? "%and" : "%or");
  node->operands = lowering.compilation().arena.array<Expression*>(parts.size());
  for (std::size_t i = 0; i < parts.size(); ++i) node->operands[i] = operand(lowering, *parts[i]);
  return node;
}

Expression* lower_constant(Lowering& lowering, const Syntax& form) {
  core::Builder& build = lowering.compilation().build;
  const std::string_view name = keyword_of(form);
  if (form.is_name())
    return name == "empty" ? build.null(form) : build.boolean(form, name == "true");
  if (name != "empty") {
    expected("function call", form, "a function after the open parenthesis", &form[0], name);
  }
  return lower_call(lowering, form);
}

Expression* lower_quote(Lowering& lowering, const Syntax& form) {
  const SyntaxSpan parts = operands_of(form);
  if (level_of(lowering) == Level::Beginner) {
    if (parts.size() != 1) operands_of(form[0]);
    if (!form[1].is_name() && !(form[1].is_list() && form[1].size == 0)) {
      expected("quote", form, "the name of a symbol or () after the quote", &form[1]);
    }
  }
  Expression* constant = lowering.quoted(only_expression("quote", form, parts, "after quote"));
  constant->source = &form;
  return constant;
}

Expression* lower_quasiquote(Lowering& lowering, const Syntax& form) {
  if (form.is_name() || form.size != 2) mistake("quasiquote", form, "misuse of quasiquote");
  if (form[1].is_headed_by("unquote-splicing")) {
    mistake("quasiquote", form, "misuse of ,@ or unquote-splicing within a quasiquoting backquote");
  }
  return lowering.derived(
      form, lowering.quasiquote(form, *lowering.scopes.resolve(form[0].name).meaning.keyword));
}

Expression* lower_unquote(Lowering& /*lowering*/, const Syntax& form) {
  const std::string_view name = keyword_of(form);
  mistake(name, form,
          std::string("misuse of ") + (name == "unquote" ? "a comma" : ",@") + " or " +
              std::string(name) + ", not under a quasiquoting backquote");
}

// The parts of a template are never looked at, so they may be anything.
Expression* lower_template(Lowering& lowering, const Syntax& form) {
  const std::string message =
      std::string(keyword_of(form)) + ": expected a finished expression, but found a template";
  return lowering.derived(form, failure(lowering, form, message));
}

Expression* lower_time(Lowering& lowering, const Syntax& form) {
  const Syntax& timed = only_expression("time", form, operands_of(form), "after time");
  Expression* start = call_own(lowering, form, "%start-clock", {});
  return lowering.derived(
      form, call_own(lowering, form, "%report-time", {start, operand(lowering, timed)}));
}

// It costs a program nothing unless it is reached.
Expression* lower_lacking(Lowering& lowering, const Syntax& form) {
  const std::string message =
      std::string(keyword_of(form)) + ": Racket has this, but Pupil lacks it";
  return lowering.derived(form, failure(lowering, form, message));
}

}  // namespace pupil::htdp
