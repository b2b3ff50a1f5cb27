// The forms of racket/contract. `contract-out` is a clause of `provide`: see interfaces.cpp.
#include "compiler/scheme/derived/families.h"
#include "compiler/scheme/derived/rewriter.h"
#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {
namespace {

void refuse_keywords(const Syntax& form, SyntaxSpan parts) {
  for (const Syntax* part : parts) {
    if (part->is_keyword()) refuse(form, *part, "Pupil lacks keywords in a procedure's contract");
  }
}

const Syntax& arrow(Rewriter& rewriter, SyntaxSpan required, SyntaxSpan optional, SyntaxSpan rest,
                    const Syntax& range) {
  const bool is_any = range.is_name("any");
  Forms results;
  if (range.is_headed_by("values")) {
    results.assign(range.items().begin() + 1, range.items().end());
  } else if (!is_any) {
    results = {&range};
  }
  refuse_keywords(rewriter.use, required);
  refuse_keywords(rewriter.use, optional);
  return rewriter.fill("(%arrow (list $0) (list $1) (list $2) (list $3) $4)",
                       {required, optional, rest, results, rewriter.boolean(!is_any)});
}

const Syntax& rewrite_arrow(Rewriter& rewriter, const Syntax& form) {
  SyntaxSpan domain = form.items().subspan(1, form.size - 2);
  Forms rest;
  if (domain.size() >= 2 && domain.back()->is_name("...")) {
    rest = {&rewriter.fill("(listof $0)", {*domain[domain.size() - 2]})};
    domain = domain.first(domain.size() - 2);
  }
  return arrow(rewriter, domain, {}, rest, *form.items().back());
}

const Syntax& rewrite_general_arrow(Rewriter& rewriter, const Syntax& form) {
  SyntaxSpan parts = form.items().subspan(1, form.size - 2);
  SyntaxSpan rest;
  if (parts.size() > 2 && parts[parts.size() - 2]->is_keyword("rest")) {
    rest = parts.last(1);
    parts = parts.first(parts.size() - 2);
  }
  refuse_keywords(form, parts);
  if (parts.size() > 2 || !parts.front()->is_list() || !parts.back()->is_list()) {
    refuse_shape(form, form, "(required ...) (optional ...) result");
  }
  return arrow(rewriter, parts[0]->items(), parts.size() == 2 ? parts[1]->items() : SyntaxSpan(),
               rest, *form.items().back());
}

// The definition's own calls of itself are not guarded.
const Syntax& rewrite_define_contract(Rewriter& rewriter, const Syntax& form) {
  const Syntax* name = &form[1];
  while (name->kind == Syntax::Kind::List && name->size > 0) name = name->children[0];
  name_in(form, *name);
  if (form[3].is_keyword()) refuse(form, form[3], "Pupil lacks this option");
  return rewriter.fill(
      "(define $0 (let ([unguarded (let () (define $1 $3) $0)]) (%guard $2 unguarded '$0 #t)))",
      {*name, form[1], form[2], form.items().subspan(3)});
}

const Syntax& rewrite_provide_contract(Rewriter& rewriter, const Syntax& form) {
  return rewriter.fill("(provide (contract-out $0))", {form.items().subspan(1)});
}

const Syntax& rewrite_recursive_contract(Rewriter& rewriter, const Syntax& form) {
  return rewriter.fill("(lambda (value) (%satisfies $0 value))", {form[1]});
}

constexpr Keyword contract_rows[] = {
    rewritten("->", at_least(1), "argument ... result", rewrite_arrow),
    rewritten("->*", at_least(2), "(required ...) (optional ...) result", rewrite_general_arrow),
    rewritten("define/contract", at_least(3), "(name parameter ...) contract body ...",
              rewrite_define_contract),
    rewritten("provide/contract", at_least(0), "[name contract] ...", rewrite_provide_contract),
    rewritten("recursive-contract", {1, 2}, "contract", rewrite_recursive_contract),
};

}  // namespace

std::span<const Keyword> contract_forms() { return contract_rows; }

}  // namespace pupil::scheme
