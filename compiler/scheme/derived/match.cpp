// `match` and its family. Each matches some values against the patterns of clauses, in turn.
#include "compiler/scheme/derived/families.h"
#include "compiler/scheme/derived/matcher.h"
#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {
namespace {

const Syntax& no_match(Rewriter& rewriter, const Forms& values) {
  return rewriter.fill(values.size() == 1 ? "(%no-match '$0 $1)" : "(%no-match '$0 (list $1))",
                       {rewriter.use[0], values});
}

Forms fresh_values(Rewriter& rewriter, std::size_t count) {
  Forms names;
  while (names.size() < count) names.push_back(&rewriter.fresh("value"));
  return names;
}

Forms bindings_of(Rewriter& rewriter, const Forms& names, SyntaxSpan values) {
  Forms bindings;
  for (std::size_t i = 0; i < names.size(); ++i) {
    bindings.push_back(&rewriter.fill("[$0 $1]", {*names[i], *values[i]}));
  }
  return bindings;
}

SyntaxSpan list_at(const Syntax& form, const Syntax& part, std::string_view what) {
  if (!part.is_list()) refuse(form, part, "needed a list of " + std::string(what) + " here");
  return part.items();
}

// With `has_several`, a clause starts with a list of patterns, one for each value.
const Syntax& match_clause(Rewriter& rewriter, const Syntax& clause, const Forms& values,
                           bool has_several, const Syntax& next) {
  const Syntax& form = rewriter.use;
  if (!clause.is_list() || clause.size < 2) {
    refuse(form, clause, "needed a pattern and then a result, in brackets");
  }
  const SyntaxSpan patterns =
      has_several ? list_at(form, clause[0], "patterns") : clause.items().first(1);
  if (patterns.size() != values.size()) {
    refuse(form, clause[0],
           "needed " + std::to_string(values.size()) + " patterns here, one for each value");
  }
  Matcher matcher(rewriter, rewriter.fill("($0)", {next}));
  for (std::size_t i = 0; i < patterns.size(); ++i) {
    matcher.match(parse_pattern(rewriter, *patterns[i]), *values[i]);
  }

  SyntaxSpan body = clause.items().subspan(1);
  Forms escapes;
  if (body[0]->is_headed_by("=>") && body[0]->size == 2) {
    escapes.push_back(&rewriter.fill("[$0 (lambda () $1)]", {(*body[0])[1], matcher.failure()}));
    body = body.subspan(1);
  }
  for (; body.size() > 1 && body[0]->is_keyword("when"); body = body.subspan(2)) {
    matcher.require(*body[1]);
  }
  if (body.empty()) refuse(form, clause, "needed a result in this clause");
  return matcher.finish(rewriter.fill("(let ($0) $1)", {escapes, body}));
}

const Syntax& match_clauses(Rewriter& rewriter, const Forms& values, SyntaxSpan clauses,
                            bool has_several) {
  Forms attempts;
  const Forms nexts = fresh_values(rewriter, clauses.size());
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    attempts.push_back(&match_clause(rewriter, *clauses[i], values, has_several, *nexts[i]));
  }
  const Syntax* code = &no_match(rewriter, values);
  for (std::size_t i = clauses.size(); i-- > 0;) {
    code = &rewriter.fill("(let ([$0 (lambda () $1)]) $2)", {*nexts[i], *code, *attempts[i]});
  }
  return *code;
}

// The number of values that the first clause has patterns for.
Forms values_for(Rewriter& rewriter, SyntaxSpan clauses) {
  const bool is_known = !clauses.empty() && clauses[0]->is_list() && clauses[0]->size > 0;
  return fresh_values(rewriter,
                      is_known ? list_at(rewriter.use, (*clauses[0])[0], "patterns").size() : 1);
}

template <bool HasSeveral>
const Syntax& rewrite_match(Rewriter& rewriter, const Syntax& form) {
  const SyntaxSpan operands =
      HasSeveral ? list_at(form, form[1], "expressions") : form.items().subspan(1, 1);
  const Forms values = fresh_values(rewriter, operands.size());
  return rewriter.fill("(let ($0) $1)",
                       {bindings_of(rewriter, values, operands),
                        match_clauses(rewriter, values, form.items().subspan(2), HasSeveral)});
}

const Syntax& rewrite_match_values(Rewriter& rewriter, const Syntax& form) {
  const SyntaxSpan clauses = form.items().subspan(2);
  const Forms values = values_for(rewriter, clauses);
  return rewriter.fill("(let-values ([($0) $1]) $2)",
                       {values, form[1], match_clauses(rewriter, values, clauses, true)});
}

template <bool TakesList>
const Syntax& rewrite_match_lambda(Rewriter& rewriter, const Syntax& form) {
  const Forms values = fresh_values(rewriter, 1);
  return rewriter.fill(TakesList ? "(lambda $0 $1)" : "(lambda ($0) $1)",
                       {values, match_clauses(rewriter, values, form.items().subspan(1), false)});
}

const Syntax& rewrite_match_lambda_several(Rewriter& rewriter, const Syntax& form) {
  const SyntaxSpan clauses = form.items().subspan(1);
  const Forms values = values_for(rewriter, clauses);
  return rewriter.fill("(lambda ($0) $1)",
                       {values, match_clauses(rewriter, values, clauses, true)});
}

// The parameters of a header such as ((f a) b [c 1] #:key d . rest), in order.
void add_parameters(const Syntax& header, Forms& names) {
  if (header.kind != Syntax::Kind::List || header.size == 0) return;
  add_parameters(header[0], names);
  for (const Syntax* part : header.items().subspan(1)) {
    if (!part->is_keyword())
      names.push_back(part->is_list() && part->size > 0 ? &(*part)[0] : part);
  }
}

const Syntax& rewrite_define_match(Rewriter& rewriter, const Syntax& form) {
  if (form[1].kind != Syntax::Kind::List) refuse(form, form[1], "needed (name parameter ...) here");
  Forms parameters;
  add_parameters(form[1], parameters);
  const Forms values = fresh_values(rewriter, parameters.size());
  return rewriter.fill("(define $0 (let ($1) $2))",
                       {form[1], bindings_of(rewriter, values, parameters),
                        match_clauses(rewriter, values, form.items().subspan(2), true)});
}

// Patterns that must match, and the clauses of `let-values` that give them their values.
class Destructuring {
 public:
  explicit Destructuring(Rewriter& rewriter) : rewriter_(rewriter) {}

  void add(const Syntax& patterns, const Syntax& expression, bool has_several) {
    const Forms one = {&patterns};
    const SyntaxSpan each =
        has_several ? list_at(rewriter_.use, patterns, "patterns") : SyntaxSpan(one);
    const Forms names = fresh_values(rewriter_, each.size());
    for (const Syntax* pattern : each) all_.parts.push_back(parse_pattern(rewriter_, *pattern));
    values_.insert(values_.end(), names.begin(), names.end());
    bindings_.push_back(
        &rewriter_.fill(has_several ? "[($0) $1]" : "[$0 $1]", {names, expression}));
    binder_ = has_several ? "let-values" : "let";
  }

  const Syntax& around(const Syntax& body) {
    Matcher matcher(rewriter_, rewriter_.fill("(fail)"));
    for (std::size_t i = 0; i < values_.size(); ++i) matcher.match(all_.parts[i], *values_[i]);
    return rewriter_.fill(
        "($0 ($1) (let ([fail (lambda () $2)]) $3))",
        {rewriter_.name(binder_), bindings_, no_match(rewriter_, values_), matcher.finish(body)});
  }

  const Syntax& as_definition() {
    const Forms names = variables_of(all_);
    if (names.size() == 1) return rewriter_.fill("(define $0 $1)", {names, around(*names[0])});
    return rewriter_.fill("(define-values ($0) $1)",
                          {names, around(rewriter_.fill("(values $0)", {names}))});
  }

 private:
  Rewriter& rewriter_;
  MatchPattern all_;
  Forms values_;
  Forms bindings_;
  std::string_view binder_ = "let";
};

enum class Scoping : std::uint8_t { Together, InTurn, Recursive };

template <Scoping How, bool HasSeveral>
const Syntax& rewrite_match_let(Rewriter& rewriter, const Syntax& form) {
  std::vector<Destructuring> groups;
  for (const Syntax* clause : list_at(form, form[1], "clauses")) {
    if (!clause->is_list() || clause->size != 2)
      refuse(form, *clause, "needed [pattern expression] here");
    if (groups.empty() || How != Scoping::Together) groups.emplace_back(rewriter);
    groups.back().add((*clause)[0], (*clause)[1], HasSeveral);
  }
  const Syntax* code = &rewriter.fill("(let () $0)", {form.items().subspan(2)});
  if (How == Scoping::Recursive) {
    Forms definitions;
    for (Destructuring& group : groups) definitions.push_back(&group.as_definition());
    return rewriter.fill("(let () $0 $1)", {definitions, *code});
  }
  for (auto group = groups.rbegin(); group != groups.rend(); ++group) code = &group->around(*code);
  return *code;
}

template <bool HasSeveral>
const Syntax& rewrite_match_define(Rewriter& rewriter, const Syntax& form) {
  Destructuring group(rewriter);
  group.add(form[1], form[2], HasSeveral);
  return group.as_definition();
}

// A pattern may start with the name of a macro, which is then expanded.
const Syntax& rewrite_match_expander(Rewriter& rewriter, const Syntax& form) {
  if (form.size > 3) refuse(form, form[3], "Pupil lacks a second transformer for a match expander");
  return rewriter.fill("(define-syntax $0 $1)", {form[1], form[2]});
}

constexpr std::string_view clauses_usage = "[pattern body ...] ...";
constexpr std::string_view let_usage = "([pattern expression] ...) body ...";
constexpr std::string_view let_values_usage = "([(pattern ...) expression] ...) body ...";

constexpr Keyword matchers[] = {
    rewritten("match", at_least(1), "expression [pattern body ...] ...", rewrite_match<false>),
    rewritten("match*", at_least(1), "(expression ...) [(pattern ...) body ...] ...",
              rewrite_match<true>),
    rewritten("match/values", at_least(2), "expression [(pattern ...) body ...] ...",
              rewrite_match_values),
    rewritten("match-lambda", at_least(0), clauses_usage, rewrite_match_lambda<false>),
    rewritten("match-lambda*", at_least(0), clauses_usage, rewrite_match_lambda<true>),
    rewritten("match-lambda**", at_least(1), "[(pattern ...) body ...] ...",
              rewrite_match_lambda_several),
    rewritten("define/match", at_least(1), "(name parameter ...) [(pattern ...) body ...] ...",
              rewrite_define_match),
    rewritten("match-let", at_least(2), let_usage, rewrite_match_let<Scoping::Together, false>),
    rewritten("match-let*", at_least(2), let_usage, rewrite_match_let<Scoping::InTurn, false>),
    rewritten("match-letrec", at_least(2), let_usage, rewrite_match_let<Scoping::Recursive, false>),
    rewritten("match-let-values", at_least(2), let_values_usage,
              rewrite_match_let<Scoping::Together, true>),
    rewritten("match-let*-values", at_least(2), let_values_usage,
              rewrite_match_let<Scoping::InTurn, true>),
    rewritten("match-letrec-values", at_least(2), let_values_usage,
              rewrite_match_let<Scoping::Recursive, true>),
    rewritten("match-define", exactly(2), "pattern expression", rewrite_match_define<false>),
    rewritten("match-define-values", exactly(2), "(pattern ...) expression",
              rewrite_match_define<true>),
    rewritten("define-match-expander", at_least(2), "name (syntax-rules ...)",
              rewrite_match_expander),
};

}  // namespace

std::span<const Keyword> match_forms() { return matchers; }

}  // namespace pupil::scheme
