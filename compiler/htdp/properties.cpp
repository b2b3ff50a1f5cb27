// Random testing. A property is a boolean, or a function of a size that tries one random case. That
// gives #true if the case holds, #false if it does not count, and otherwise a string that shows it.

#include "compiler/htdp/forms.h"
#include "compiler/htdp/mistakes.h"
#include "runtime/language/htdp_wording.h"

namespace pupil::htdp {
namespace {

struct Generator {
  std::string_view signature;
  std::string_view code;
};

constexpr Generator generators[] = {
    {"Natural", "(random (+ size 1))"},
    {"Integer", "(- (random (+ size size 1)) size)"},
    {"Rational", "(/ (- (random (+ size size 1)) size) (+ (random size) 1))"},
    {"Real", "(* size (- (random) (random)))"},
    {"Number", "(* size (- (random) (random)))"},
    {"Boolean", "(= (random 2) 0)"},
    {"True", "#t"},
    {"False", "#f"},
    {"EmptyList", "'()"},
    {"Char", "(integer->char (+ 32 (random 95)))"},
    {"String", "(build-string (random size) (lambda (i) (integer->char (+ 32 (random 95)))))"},
    {"Symbol", "(string->symbol (string (integer->char (+ 97 (random 26)))))"},
};

const Syntax& random_value(Rewriter& rewriter, const Syntax& signature) {
  for (const Generator& generator : generators) {
    if (signature.is_name(generator.signature)) return rewriter.fill(generator.code);
  }
  const scheme::Budget::Level level(rewriter.lowering.budget, signature, 4);
  Forms parts;
  const bool is_enum = signature.is_headed_by("enum");
  if (signature.is_list() && signature.size > 1) {
    for (const Syntax* part : signature.items().subspan(1)) {
      parts.push_back(
          &rewriter.fill("(lambda () $0)", {is_enum ? *part : random_value(rewriter, *part)}));
    }
  }
  if (signature.is_headed_by("ListOf") && parts.size() == 1) {
    return rewriter.fill("(build-list (random size) (lambda (i) ($0)))", {parts});
  }
  if (signature.is_headed_by("ConsOf") && parts.size() == 2) {
    return rewriter.fill("(cons ($0) ($1))", {*parts[0], *parts[1]});
  }
  if ((is_enum || signature.is_headed_by("mixed")) && !parts.empty()) {
    return rewriter.fill("((list-ref (list $0) (random $1)))",
                         {parts, rewriter.integer(std::ssize(parts))});
  }
  mistake("for-all", signature, "Pupil lacks random values for this signature");
}

const Syntax& one_case(Rewriter& rewriter, const Syntax& property) {
  return rewriter.fill(
      "(let ([held $0]) (cond [(procedure? held) (held size)] [(eq? held #t) #t] [else $1]))",
      {property, rewriter.text("")});
}

const Syntax& for_all(Rewriter& rewriter, const Syntax& form) {
  if (form.size != 3 || !form[1].is_list())
    mistake("for-all", form, "no clauses of the form (id contr)");
  Forms bindings;
  Forms shown;
  for (const Syntax* clause : form[1].items()) {
    if (!clause->is_list() || clause->size != 2 || !(*clause)[0].is_name()) {
      mistake("for-all", *clause, "incorrect `for-all' clause - should have form (id contr)");
    }
    bindings.push_back(
        &rewriter.fill("[$0 $1]", {(*clause)[0], random_value(rewriter, (*clause)[1])}));
    shown.push_back(
        &rewriter.fill("(format $0 '$1 $1)", {rewriter.text(" ~a = ~e"), (*clause)[0]}));
  }
  return rewriter.fill(
      "(lambda (size) (let ($0) (let ([found $1]) (if (string? found) (string-append $2 found) "
      "found))))",
      {bindings, one_case(rewriter, form[2]), shown});
}

const Syntax& property_of(Rewriter& rewriter, const Syntax& form) {
  const std::string_view who = keyword_of(form);
  if (who == "for-all") return for_all(rewriter, form);
  if (who == "==>")
    return rewriter.fill("(lambda (size) (and $0 $1))", {form[1], one_case(rewriter, form[2])});
  if (who == "expect") return rewriter.fill("(equal? $0 $1)", {form[1], form[2]});
  if (who == "expect-range") return rewriter.fill("(<= $1 $0 $2)", {form[1], form[2], form[3]});
  return rewriter.fill("(pair? (member $0 (list $1)))", {form[1], form.items().subspan(2)});
}

}  // namespace

Expression* lower_property(Lowering& lowering, const Syntax& form) {
  const std::string_view who = keyword_of(form);
  const std::size_t count = operands_of(form).size();
  const Arity arity = who == "expect-member-of"                         ? Arity{2, Arity::any}
                      : who == "expect-range" || who == "expect-within" ? Arity{3, 3}
                                                                        : Arity{2, 2};
  if (!arity.accepts(count)) mistake(who, form, describe_wrong_count(arity, count));
  if (who == "expect-within") {
    const std::span<Expression*> parts = lowering.expressions(operands_of(form));
    return lowering.derived(form,
                            call_own(lowering, form, "equal~?", {parts[0], parts[1], parts[2]}));
  }
  Rewriter rewriter(lowering, form);
  return lowering.derived(form, lowering.expression(property_of(rewriter, form)));
}

// It is a check that expects #true of a search for a case that fails.
void declare_property_check(TopLevel& top, const Syntax& form) {
  Lowering& lowering = top.lowering();
  const CompileOptions& options = lowering.compilation().options;
  if (options.import_unbound) {
    mistake("check-property", form, "Pupil lacks this in a suite, which has a for-all of its own");
  }
  if (options.definitions_only) return;
  top.postpone(form, nullptr, [&] {
    if (form.size != 2)
      mistake("check-property", form, describe_wrong_count({1, 1}, form.size - 1));
    Rewriter rewriter(lowering, form);
    const Syntax& search = rewriter.fill(
        "(let ([property $0])"
        "  (let try ([tried 0] [counted 0])"
        "    (or (= counted 100) (= tried 1000)"
        "        (let* ([size (+ 3 (quotient tried 2))] [found $1])"
        "          (if (string? found) (%fail (string-append $2 found))"
        "              (try (+ tried 1) (if found (+ counted 1) counted)))))))",
        {form[1], one_case(rewriter, rewriter.name("property")),
         rewriter.text("Property falsifiable with")});
    Compilation& compilation = lowering.compilation();
    core::Builder& build = compilation.build;
    core::Lambda* tested = build.lambda(form, {}, lowering.expression(search));
    core::Lambda* wanted = build.lambda(form, {}, build.boolean(form, true));
    compilation.module.forms.push_back(
        {FormKind::CheckExpect, &form, compilation.arena.copy({tested, wanted})});
  });
}

Expression* misplaced_property_check(Lowering& /*lowering*/, const Syntax& form) {
  mistake("check-property", form, "`check-property' must be at top level");
}

}  // namespace pupil::htdp
