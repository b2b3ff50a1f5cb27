// The `for` loops. Each is a nest of named lets that pass totals along, and in which every call is
// a tail call: when an inner loop ends, it goes on with the next turn of the outer one. So the
// compiler makes jumps of them all.
#include "compiler/scheme/derived/families.h"
#include "compiler/scheme/derived/sequences.h"
#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {
namespace {

class LoopNest {
 public:
  // `turn` is the template of one turn, in which $0 is the body, $1 goes on to the next turn, $2
  // ends the loops, $3 is the totals and $4 is what set_names() gave.
  LoopNest(Rewriter& rewriter, std::size_t clauses_at, std::string_view turn)
      : rewriter_(rewriter),
        form_(rewriter.use),
        clauses_at_(clauses_at),
        turn_(turn),
        is_nested_(name_of(rewriter).starts_with("for*")) {}

  // The form's own name, whatever it was imported as.
  static std::string_view name_of(Rewriter& rewriter) {
    return rewriter.lowering.scopes.resolve(rewriter.use[0].name).meaning.keyword->names;
  }

  // With a name, the program can see the total.
  void add_total(const Syntax& total, const Syntax& start, const Syntax* name = nullptr) {
    totals_.push_back(&total);
    starts_.push_back(&rewriter_.fill("[$0 $1]", {total, start}));
    carried_.push_back(&rewriter_.fill("[$0 $0]", {total}));
    if (name != nullptr) visible_.push_back(&rewriter_.fill("[$0 $1]", {*name, total}));
  }

  void set_names(const Forms& names) { names_ = names; }

  const Syntax& write(const Syntax& result) {
    if (form_.size < clauses_at_ + 2) refuse(form_, "needed a list of clauses, and then a body");
    const Syntax& clauses = form_[clauses_at_];
    if (!clauses.is_list()) refuse(form_, clauses, "needed a list of clauses here");
    finish_ = &rewriter_.fill("(finish $0)", {totals_});
    return rewriter_.fill("(let ($0) (let ([finish (lambda ($1) (let ($2) $3))]) $4))",
                          {starts_, totals_, visible_, result, nest(clauses.items(), *finish_)});
  }

 private:
  // The code for these clauses and the body, which goes on with `next`.
  const Syntax& nest(SyntaxSpan clauses, const Syntax& next) {
    const Budget::Level level(rewriter_.lowering.budget, form_);
    if (clauses.empty()) return body(form_.items().subspan(clauses_at_ + 1), next);
    if (clauses[0]->is_keyword()) {
      return guarded(
          clauses,
          next, [&](const Syntax& then) -> auto& { return nest(clauses.subspan(2), then); });
    }

    LoopPieces pieces;
    do {
      add_sequence(rewriter_, *clauses[0], pieces);
      clauses = clauses.subspan(1);
    } while (!is_nested_ && !clauses.empty() && !clauses[0]->is_keyword());
    const Syntax& loop = rewriter_.fresh("for-loop");
    const Syntax& again = rewriter_.fill("($0 $1 $2)", {loop, totals_, pieces.advances});
    return rewriter_.fill(
        "(let* ($0) (let $1 ($2 $3) (let* ($4) (if (and $5) (let ($6) $7) $8))))",
        {pieces.setup, loop, carried_, pieces.positions, pieces.cells, pieces.tests, visible_,
         with_elements(pieces.elements, nest(clauses, again)), next});
  }

  const Syntax& with_elements(const Forms& elements, const Syntax& inner) {
    const Syntax* code = &inner;
    for (auto each = elements.rbegin(); each != elements.rend(); ++each) {
      const Syntax& clause = **each;
      code = &rewriter_.fill(
          clause[0].size == 1 ? "(let ([$0 $1]) $2)" : "(let-values ([($0) $1]) $2)",
          {clause[0].items(), clause[1], *code});
    }
    return *code;
  }

  // `parts` starts with a keyword and its operand.
  template <typename Inner>
  const Syntax& guarded(SyntaxSpan parts, const Syntax& next, Inner inner) {
    const Syntax& keyword = *parts[0];
    if (parts.size() < 2) refuse(form_, keyword, "needed an expression after this keyword");
    const Syntax& guard = *parts[1];
    const auto choose = [&](const Syntax& yes, const Syntax& no) -> auto& {
      return rewriter_.fill("(if $0 $1 $2)", {guard, yes, no});
    };
    if (keyword.is_keyword("when")) return choose(inner(next), next);
    if (keyword.is_keyword("unless")) return choose(next, inner(next));
    if (keyword.is_keyword("break")) return choose(*finish_, inner(next));
    if (keyword.is_keyword("do") && guard.is_list()) {
      return rewriter_.fill("(let () $0 $1)", {guard.items(), inner(next)});
    }
    if (!keyword.is_keyword("final")) {
      refuse(form_, keyword, "needed #:when, #:unless, #:break, #:final or #:do here");
    }
    const Syntax& is_last = rewriter_.fresh("final");
    finals_.push_back(&is_last);
    return rewriter_.fill(
        "(let ([$0 $1]) $2)",
        {is_last, guard, inner(rewriter_.fill("(if $0 $1 $2)", {is_last, *finish_, next}))});
  }

  const Syntax& unless_final(const Syntax& next) {
    return finals_.empty() ? next : rewriter_.fill("(if (or $0) $1 $2)", {finals_, *finish_, next});
  }

  const Syntax& body(SyntaxSpan forms, const Syntax& next) {
    const Budget::Level level(rewriter_.lowering.budget, form_);
    if (forms.empty()) refuse(form_, "needed an expression at the end of the body");
    const auto keyword = std::find_if(forms.begin(), forms.end(),
                                      [](const Syntax* part) { return part->is_keyword(); });
    if (keyword == forms.end()) {
      return rewriter_.fill(turn_, {rewriter_.fill("(let () $0)", {forms}), unless_final(next),
                                    *finish_, totals_, names_});
    }
    const SyntaxSpan rest(keyword, forms.end());
    const auto after = [&](const Syntax& then) -> auto& { return body(rest.subspan(2), then); };
    return rewriter_.fill("(let () $0 $1)",
                          {SyntaxSpan(forms.begin(), keyword), guarded(rest, next, after)});
  }

  Rewriter& rewriter_;
  const Syntax& form_;
  std::size_t clauses_at_;
  std::string_view turn_;
  bool is_nested_;
  Forms totals_;
  Forms starts_;
  Forms carried_;
  Forms visible_;
  Forms finals_;
  Forms names_;
  const Syntax* finish_ = nullptr;
};

// A loop with one total, as templates.
struct Comprehension {
  std::string_view suffix;
  std::string_view start;
  std::string_view turn;
  std::string_view result = "total";
};

constexpr std::string_view table_turn =
    "(let-values ([(key value) $0]) (let ([total (hash-set total key value)]) $1))";
constexpr std::string_view set_turn = "(let ([total (set-add total $0)]) $1)";
constexpr std::string_view list_turn = "(let ([total (cons $0 total)]) $1)";

constexpr Comprehension comprehensions[] = {
    {"", "#f", "(begin $0 $1)", "(void)"},
    {"/list", "'()", list_turn, "(reverse total)"},
    {"/sum", "0", "(let ([total (+ total $0)]) $1)"},
    {"/product", "1", "(let ([total (* total $0)]) $1)"},
    {"/and", "#t", "(let ([total $0]) (if total $1 $2))"},
    {"/or", "#f", "(let ([total $0]) (if total $2 $1))"},
    {"/first", "#f", "(let ([total $0]) $2)"},
    {"/last", "#f", "(let ([total $0]) $1)"},
    {"/hash", "(hash)", table_turn},
    {"/hasheq", "(hasheq)", table_turn},
    {"/hasheqv", "(hasheqv)", table_turn},
    {"/set", "(set)", set_turn},
    {"/seteq", "(seteq)", set_turn},
    {"/seteqv", "(seteqv)", set_turn},
    {"/mutable-set", "(mutable-set)", "(begin (set-add! total $0) $1)"},
    {"/stream", "#f", "(stream-cons $0 $1)", "empty-stream"},
};

const Syntax& rewrite_comprehension(Rewriter& rewriter, const Syntax& /*form*/) {
  const std::string_view name = LoopNest::name_of(rewriter);
  const std::string_view suffix = name.substr(std::min(name.find('/'), name.size()));
  const Comprehension* kind = comprehensions;
  while (kind->suffix != suffix) ++kind;
  LoopNest loops(rewriter, 1, kind->turn);
  if (!suffix.empty()) loops.add_total(rewriter.name("total"), rewriter.fill(kind->start));
  return loops.write(rewriter.fill(kind->result));
}

const Syntax& rewrite_for_vector(Rewriter& rewriter, const Syntax& form) {
  if (!form[1].is_keyword("length")) {
    LoopNest loops(rewriter, 1, list_turn);
    loops.add_total(rewriter.name("total"), rewriter.fill("'()"));
    return loops.write(rewriter.fill("(list->vector (reverse total))"));
  }
  const bool has_fill = form.size > 4 && form[3].is_keyword("fill");
  LoopNest loops(rewriter, has_fill ? 5 : 3,
                 "(begin (vector-set! made count $0)"
                 "  (let ([count (+ count 1)]) (if (< count (vector-length made)) $1 $2)))");
  loops.add_total(rewriter.name("count"), rewriter.integer(0));
  return rewriter.fill(
      "(let ([made (make-vector $0 $1)]) (if (eq? (vector-length made) 0) made $2))",
      {form[2], has_fill ? form[4] : rewriter.integer(0), loops.write(rewriter.name("made"))});
}

// The first operand of for/fold, for/foldr and for/lists.
struct Accumulators {
  Accumulators(Rewriter& rewriter, bool has_starts) {
    const Syntax& form = rewriter.use;
    if (!form[1].is_list()) refuse(form, form[1], "needed a list of accumulators here");
    SyntaxSpan parts = form[1].items();
    if (parts.size() >= 2 && parts[parts.size() - 2]->is_keyword("result")) {
      result = parts.back();
      parts = parts.first(parts.size() - 2);
    }
    for (const Syntax* part : parts) {
      if (part->is_keyword()) refuse(form, *part, "Pupil lacks this option");
      if (has_starts && !(part->is_list() && part->size == 2))
        refuse(form, *part, "needed [name start] here");
      names.push_back(has_starts ? &(*part)[0] : part);
      starts.push_back(has_starts ? &(*part)[1] : &rewriter.fill("'()"));
      totals.push_back(&rewriter.fresh(name_in(form, *names.back())->text));
    }
    if (result == nullptr)
      result = &rewriter.fill(names.size() == 1 ? "$0" : "(values $0)", {names});
  }

  void add_to(LoopNest& loops) const {
    for (std::size_t i = 0; i < names.size(); ++i)
      loops.add_total(*totals[i], *starts[i], names[i]);
  }

  Forms names;
  Forms starts;
  Forms totals;
  const Syntax* result = nullptr;
};

const Syntax& rewrite_for_fold(Rewriter& rewriter, const Syntax& /*form*/) {
  const Accumulators accumulators(rewriter, true);
  LoopNest loops(
      rewriter, 2,
      accumulators.names.size() == 1 ? "(let ([$3 $0]) $1)" : "(let-values ([($3) $0]) $1)");
  accumulators.add_to(loops);
  return loops.write(*accumulators.result);
}

const Syntax& rewrite_for_lists(Rewriter& rewriter, const Syntax& /*form*/) {
  const Accumulators accumulators(rewriter, false);
  LoopNest loops(rewriter, 2,
                 "(let-values ([($3) (apply values (map cons (call-with-values (lambda () $0) list)"
                 "                                           (list $3)))]) $1)");
  accumulators.add_to(loops);
  Forms in_order;
  for (const Syntax* name : accumulators.names)
    in_order.push_back(&rewriter.fill("[$0 (reverse $0)]", {*name}));
  return loops.write(rewriter.fill("(let ($0) $1)", {in_order, *accumulators.result}));
}

// The later turns come first, so this loop alone is a recursion.
const Syntax& rewrite_for_foldr(Rewriter& rewriter, const Syntax& /*form*/) {
  const Accumulators accumulators(rewriter, true);
  LoopNest loops(rewriter, 2, "(let-values ([($4) $1]) $0)");
  loops.set_names(accumulators.names);
  return rewriter.fill(
      "(let-values ([($0) $1]) $2)",
      {accumulators.names, loops.write(rewriter.fill("(values $0)", {accumulators.starts})),
       *accumulators.result});
}

const Syntax& refuse_as_value(Rewriter& /*rewriter*/, const Syntax& form) {
  refuse(form, "Pupil lacks this, except directly in a clause of a loop with one variable");
}

constexpr Keyword loop_row(std::string_view name,
                           decltype(Keyword::rewrite) rewrite = rewrite_comprehension) {
  return rewritten(name, at_least(2), "([name sequence] ...) body ...", rewrite);
}
constexpr Keyword fold_row(std::string_view name, decltype(Keyword::rewrite) rewrite) {
  return rewritten(name, at_least(3), "(accumulator ...) ([name sequence] ...) body ...", rewrite);
}

// clang-format off
constexpr Keyword loop_rows[] = {
    loop_row("for"), loop_row("for*"), loop_row("for/list"), loop_row("for*/list"),
    loop_row("for/sum"), loop_row("for*/sum"), loop_row("for/product"), loop_row("for*/product"),
    loop_row("for/and"), loop_row("for*/and"), loop_row("for/or"), loop_row("for*/or"),
    loop_row("for/first"), loop_row("for*/first"), loop_row("for/last"), loop_row("for*/last"),
    loop_row("for/hash"), loop_row("for*/hash"), loop_row("for/hasheq"), loop_row("for*/hasheq"),
    loop_row("for/hasheqv"), loop_row("for*/hasheqv"), loop_row("for/set"), loop_row("for*/set"),
    loop_row("for/seteq"), loop_row("for*/seteq"), loop_row("for/seteqv"), loop_row("for*/seteqv"),
    loop_row("for/mutable-set"), loop_row("for*/mutable-set"),
    loop_row("for/stream"), loop_row("for*/stream"),
    loop_row("for/vector", rewrite_for_vector), loop_row("for*/vector", rewrite_for_vector),
    fold_row("for/fold", rewrite_for_fold), fold_row("for*/fold", rewrite_for_fold),
    fold_row("for/foldr", rewrite_for_foldr), fold_row("for*/foldr", rewrite_for_foldr),
    fold_row("for/lists", rewrite_for_lists), fold_row("for*/lists", rewrite_for_lists),
    loop_row("stop-before", refuse_as_value), loop_row("stop-after", refuse_as_value),
    rewritten("in-producer", at_least(1), "procedure stop argument ...", refuse_as_value),
};
// clang-format on

}  // namespace

std::span<const Keyword> loop_forms() { return loop_rows; }

}  // namespace pupil::scheme
