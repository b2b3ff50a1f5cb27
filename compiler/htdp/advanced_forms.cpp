// Advanced Student's forms. Those that Scheme also has are checked here, and then handed to it.

#include <algorithm>

#include "compiler/htdp/forms.h"
#include "compiler/htdp/mistakes.h"

namespace pupil::htdp {
namespace {

Expression* as_scheme(Lowering& lowering, const Syntax& form, const Syntax& meaning) {
  Expression* result = lowering.expression(meaning);
  if (auto* wrapper = result->as<core::Derived>()) result = wrapper->meaning;
  return lowering.derived(form, result);
}

void check_choices(const Syntax& clause) {
  constexpr std::string_view wanted = "a symbol (without its quote) or a number as a choice";
  const Syntax& choices = clause[0];
  if (!choices.is_list())
    expected("case", clause, "at least one choice (in parentheses)", &choices);
  if (choices.size == 0) expected("case", choices, wanted, nullptr);
  for (const Syntax* choice : choices.items()) {
    const bool is_number =
        choice->kind >= Syntax::Kind::Integer && choice->kind <= Syntax::Kind::Exact;
    if (!choice->is_name() && !is_number) expected("case", clause, wanted, choice);
  }
}

// The same pattern, for Racket's `match`.
const Syntax& match_pattern(Rewriter& rewriter, const Syntax& pattern) {
  const auto each_of = [&](SyntaxSpan patterns) {
    Forms parts;
    for (const Syntax* part : patterns) parts.push_back(&match_pattern(rewriter, *part));
    return parts;
  };
  if (pattern.is_name("empty")) return rewriter.fill("'()");
  if (pattern.is_name("true") || pattern.is_name("false"))
    return rewriter.boolean(pattern.is_name("true"));
  if (pattern.kind != Syntax::Kind::Boolean && pattern.kind <= Syntax::Kind::Text) return pattern;
  const std::string_view head =
      pattern.is_list() && pattern.size > 0 && pattern[0].is_name() ? pattern[0].name->text : "";
  if ((head == "quote" || head == "quasiquote") && pattern.size == 2) return pattern;
  if (head == "struct" && pattern.size == 3 && pattern[2].is_list()) {
    structure_of(rewriter.lowering, pattern[1]);
    return rewriter.fill("(struct $0 ($1))", {pattern[1], each_of(pattern[2].items())});
  }
  if (head == "list" || head == "list*" || head == "vector" ||
      (head == "cons" && pattern.size == 3) || (head == "box" && pattern.size == 2)) {
    return rewriter.fill("($0 $1)", {rewriter.name(head), each_of(pattern.items().subspan(1))});
  }
  expected("match", pattern, "a pattern", &pattern);
}

// An expression that calls a constructor is a shell. Every shell is made first, with holes for the
// parts that mention any of the variables. The holes are filled once all of those have values.
class Sharing {
 public:
  Sharing(Lowering& lowering, const Syntax& form)
      : rewriter_(lowering, form), clauses_(form[1].items()) {}

  const Syntax& rewrite(const Syntax& body) {
    Forms shells;
    Forms others;
    for (const Syntax* clause : clauses_) {
      const Syntax* shell = shell_of((*clause)[0], (*clause)[1]);
      (shell != nullptr ? shells : others).push_back(shell != nullptr ? shell : clause);
    }
    return rewriter_.fill("(letrec* ($0 $1) $2 $3)", {shells, others, fillings_, body});
  }

 private:
  bool mentions_variable(const Syntax& form) const {
    if (form.kind == Syntax::Kind::List) {
      return std::ranges::any_of(form.items(),
                                 [&](const Syntax* part) { return mentions_variable(*part); });
    }
    return form.is_name() && std::ranges::any_of(clauses_, [&](const Syntax* clause) {
             return (*clause)[0].name == form.name;
           });
  }

  const Syntax* shell_of(const Syntax& name, const Syntax& call) {
    if (!call.is_list() || call.size < 2 || !call[0].is_name() || mentions_variable(call[0]))
      return nullptr;
    const Builtin* builtin = rewriter_.lowering.scopes.resolve(call[0].name).meaning.builtin;
    const std::string_view head = call[0].name->text;
    const scheme::Structure* structure =
        head.starts_with("make-")
            ? structure_of(rewriter_.lowering, rewriter_.name_beside(call[0], head.substr(5)))
            : nullptr;
    const bool is_shell =
        structure != nullptr
            ? structure->size() == call.size - 1
            : builtin != nullptr && builtin->arity.accepts(call.size - 1) &&
                  (head == "cons" || head == "list" || head == "vector" || head == "box");
    if (!is_shell) return nullptr;
    Forms parts(call.items().begin(), call.items().end());
    for (std::size_t i = 1; i < parts.size(); ++i) {
      if (!mentions_variable(call[i])) continue;
      fillings_.push_back(&filling(name, call, structure, i));
      parts[i] = &rewriter_.fill("'()");
    }
    return &rewriter_.fill("[$0 ($1)]", {name, parts});
  }

  const Syntax& filling(const Syntax& name, const Syntax& call, const scheme::Structure* structure,
                        std::size_t position) {
    const std::string_view head = call[0].name->text;
    const Syntax& index = rewriter_.integer(static_cast<std::int64_t>(position) - 1);
    const Syntax& part = call[position];
    if (structure != nullptr)
      return rewriter_.fill("(%structure-set! $0 $1 $2 $3)", {name, *structure->type, index, part});
    if (head == "vector") return rewriter_.fill("(vector-set! $0 $1 $2)", {name, index, part});
    if (head == "box") return rewriter_.fill("(set-box! $0 $1)", {name, part});
    if (head == "list" || position == 1)
      return rewriter_.fill("(set-car! (list-tail $0 $1) $2)", {name, index, part});
    return rewriter_.fill("(set-cdr! $0 (cdr ($1 (car $0) $2)))", {name, call[0], part});
  }

  Rewriter rewriter_;
  SyntaxSpan clauses_;
  Forms fillings_;
};

}  // namespace

Expression* lower_set(Lowering& lowering, const Syntax& form) {
  if (operands_of(form).empty() || !form[1].is_name())
    expected("set!", form, "a variable after set!", part_at(form, 1));
  const Syntax& name = form[1];
  const std::string text(name.name->text);
  if (!is_variable(lowering, &name))
    expected("set!", form, "a variable after set!", &name, "a " + text);
  const Syntax& value = only_expression("set!", form, form.items().subspan(2), "for the new value");
  const Binding& binding = lowering.scopes.resolve(name.name);
  const bool is_fixed = binding.depth > 0 ? binding.definition == nullptr
                                          : binding.meaning.builtin != nullptr ||
                                                binding.origin == Binding::Origin::Imported;
  if (is_fixed || binding.meaning.keyword != nullptr) {
    mistake(
        "set!", name,
        "expected a mutable variable after set!, but found a variable that cannot be modified: " +
            text);
  }
  core::Builder& build = lowering.compilation().build;
  return lowering.derived(
      form, build.sequence(form, {lowering.assignment(form, name, lowering.expression(value)),
                                  build.reference(form, own_builtin("%assigned"))}));
}

Expression* lower_begin(Lowering& lowering, const Syntax& form) {
  const std::string who(keyword_of(form));
  if (operands_of(form).empty())
    expected(who, form, "at least one expression after " + who, nullptr);
  core::Builder& build = lowering.compilation().build;
  auto* node = build.make<core::Sequence>(form);
  node->expressions = lowering.expressions(operands_of(form));
  if (who == "begin") return node;
  core::Variable* result = build.variable("result");
  Expression* first = node->expressions[0];
  std::rotate(node->expressions.begin(), node->expressions.begin() + 1, node->expressions.end());
  node->expressions.back() = build.reference(form, result);
  return lowering.derived(form, build.let(form, {{result, first}}, node));
}

Expression* lower_when(Lowering& lowering, const Syntax& form) {
  const std::string_view who = keyword_of(form);
  const std::size_t count = operands_of(form).size();
  if (count == 0) expected(who, form, "a question and an answer", nullptr);
  if (count != 2) {
    mistake(who, form,
            "expected a question and an answer, but found " +
                (count == 1 ? "only one part" : counted(count, "part")));
  }
  core::Builder& build = lowering.compilation().build;
  Expression* question = lowering.expression(form[1]);
  Expression* answer = lowering.expression(form[2]);
  const bool is_when = who == "when";
  core::Conditional* node = is_when
                                ? build.branch(form, question, answer, nullptr)
                                : build.branch(form, question, build.void_constant(form), answer);
  node->spelling = is_when ? core::Spelling::When : core::Spelling::Unless;
  node->check = &own_builtin(is_when ? "%when" : "%unless");
  return node;
}

Expression* lower_case(Lowering& lowering, const Syntax& form) {
  const std::string wanted = "a clause with at least one choice (in parentheses) and an answer";
  if (operands_of(form).empty()) expected("case", form, "an expression after case", nullptr);
  if (form.size == 2) expected("case", form, wanted + " after the expression", nullptr);
  bool has_else = false;
  for (const Syntax* clause : form.items().subspan(2)) {
    if (!clause->is_list()) expected("case", form, wanted, clause);
    if (clause->size == 0)
      mistake("case", *clause, "expected " + wanted + ", but found an empty part");
    has_else = lowering.scopes.is_keyword((*clause)[0], scheme::Special::Else);
    if (!has_else) check_choices(*clause);
    if (has_else && clause != form.items().back()) {
      mistake("case", *clause,
              "found an else clause that isn't the last clause in its case expression");
    }
    only_expression("case", *clause, clause->items().subspan(1),
                    "for the answer in the case clause");
  }
  Rewriter rewriter(lowering, form);
  const Syntax& message = rewriter.text("cases: the expression matched none of the choices");
  return as_scheme(lowering, form,
                   rewriter.fill(has_else ? "(case $0)" : "(case $0 [else (error $1)])",
                                 {operands_of(form), message}));
}

Expression* lower_delay(Lowering& lowering, const Syntax& form) {
  const Syntax& delayed = only_expression("delay", form, operands_of(form), "after delay");
  return as_scheme(lowering, form, Rewriter(lowering, form).fill("(delay $0)", {delayed}));
}

Expression* lower_match(Lowering& lowering, const Syntax& form) {
  if (operands_of(form).empty()) expected("match", form, "an expression after `match'", nullptr);
  if (form.size == 2)
    expected("match", form, "a pattern--answer clause after the expression following `match'",
             nullptr);
  Rewriter rewriter(lowering, form);
  Forms clauses;
  for (const Syntax* clause : form.items().subspan(2)) {
    if (!clause->is_list()) expected("match", form, "a pattern--answer clause", clause);
    if (clause->size == 0)
      mistake("match", *clause, "expected a pattern--answer clause, but found an empty clause");
    const Syntax& answer = only_expression("match", *clause, clause->items().subspan(1),
                                           "for the answer in a `match' clause");
    clauses.push_back(&rewriter.fill("[$0 $1]", {match_pattern(rewriter, (*clause)[0]), answer}));
  }
  return as_scheme(lowering, form, rewriter.fill("(match $0 $1)", {form[1], clauses}));
}

Expression* lower_shared(Lowering& lowering, const Syntax& form) {
  if (operands_of(form).empty() || !form[1].is_list()) {
    expected("shared", form, "at least one binding (in parentheses) after shared",
             part_at(form, 1));
  }
  for (const Syntax* clause : form[1].items()) {
    if (!clause->is_list())
      expected("shared", form, "a binding with a variable and an expression", clause);
    require_variable(lowering, "shared", *clause, "a variable for a binding", part_at(*clause, 0));
    only_expression("shared", *clause, clause->items().subspan(1), "after the binding name");
  }
  const Syntax& body =
      only_expression("shared", form, form.items().subspan(2), "after the bindings");
  return as_scheme(lowering, form, Sharing(lowering, form).rewrite(body));
}

}  // namespace pupil::htdp
