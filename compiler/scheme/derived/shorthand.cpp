// Small forms that only abbreviate others.
#include "compiler/scheme/derived/families.h"
#include "compiler/scheme/derived/rewriter.h"
#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {
namespace {

const Syntax& rewrite_thunk(Rewriter& rewriter, const Syntax& form) {
  return rewriter.fill("(lambda () $0)", {form.items().subspan(1)});
}

const Syntax& rewrite_set_values(Rewriter& rewriter, const Syntax& form) {
  if (!form[1].is_list()) refuse_shape(form, form[1], "(name ...) expression");
  Forms values;
  Forms assignments;
  for (const Syntax* name : form[1].items()) {
    values.push_back(&rewriter.fresh(name_in(form, *name)->text));
    assignments.push_back(&rewriter.fill("(set! $0 $1)", {*name, *values.back()}));
  }
  return rewriter.fill("(let-values ([($0) $1]) $2 (void))", {values, form[2], assignments});
}

const Syntax& rewrite_letrec_values(Rewriter& rewriter, const Syntax& form) {
  if (!form[1].is_list()) refuse(form, form[1], "needed a list of clauses here");
  Forms definitions;
  for (const Syntax* clause : form[1].items()) {
    if (!clause->is_list() || clause->size != 2) {
      refuse(form, *clause, "needed [(name ...) expression] here");
    }
    definitions.push_back(&rewriter.fill("(define-values $0)", {clause->items()}));
  }
  return rewriter.fill("(let () $0 (let () $1))", {definitions, form.items().subspan(2)});
}

// SRFI 26. Each `<>` is a parameter, and `cute` evaluates the other parts at once.
template <bool EvaluatesFirst>
const Syntax& rewrite_cut(Rewriter& rewriter, const Syntax& form) {
  const bool has_rest = form.size > 2 && form.items().back()->is_name("<...>");
  Forms bindings;
  Forms parameters;
  Forms parts;
  for (const Syntax* part : form.items().subspan(1, form.size - (has_rest ? 2 : 1))) {
    if (part->is_name("<>")) {
      part = parameters.emplace_back(&rewriter.fresh("slot"));
    } else if (EvaluatesFirst) {
      const Syntax& value = rewriter.fresh("value");
      bindings.push_back(&rewriter.fill("[$0 $1]", {value, *part}));
      part = &value;
    }
    parts.push_back(part);
  }
  return rewriter.fill(has_rest ? "(let ($0) (lambda ($1 . others) (apply $2 others)))"
                                : "(let ($0) (lambda ($1) ($2)))",
                       {bindings, parameters, parts});
}

constexpr Keyword shorthands[] = {
    rewritten("thunk", at_least(1), "body ...", rewrite_thunk),
    rewritten("set!-values", exactly(2), "(name ...) expression", rewrite_set_values),
    rewritten("letrec-values", at_least(2), "([(name ...) expression] ...) body ...",
              rewrite_letrec_values),
};

constexpr Keyword cuts[] = {
    rewritten("cut", at_least(1), "procedure argument ...", rewrite_cut<false>),
    rewritten("cute", at_least(1), "procedure argument ...", rewrite_cut<true>),
};

}  // namespace

std::span<const Keyword> shorthand_forms() { return shorthands; }
std::span<const Keyword> cut_forms() { return cuts; }

}  // namespace pupil::scheme
