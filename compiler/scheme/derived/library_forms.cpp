// The forms of racket/bool, racket/function and racket/stream.
#include "compiler/scheme/derived/families.h"
#include "compiler/scheme/derived/rewriter.h"

namespace pupil::scheme {
namespace {

const Syntax& rewrite_implies(Rewriter& rewriter, const Syntax& form) {
  return rewriter.fill("(if $0 $1 #t)", {form[1], form[2]});
}

const Syntax& rewrite_nand(Rewriter& rewriter, const Syntax& form) {
  return rewriter.fill("(not (and $0))", {form.items().subspan(1)});
}

const Syntax& rewrite_nor(Rewriter& rewriter, const Syntax& form) {
  return rewriter.fill("(not (or $0))", {form.items().subspan(1)});
}

const Syntax& rewrite_any_thunk(Rewriter& rewriter, const Syntax& form) {
  return rewriter.fill("(lambda ignored $0)", {form.items().subspan(1)});
}

// Outside a Racket file, the procedures on streams are Scheme's.
const Syntax& stream_cell(Rewriter& rewriter, const Syntax& element, const Syntax& rest) {
  return rewriter.fill(rewriter.lowering.scopes.module().dialect().is_modular
                           ? "(%stream-cons (delay $0) (delay $1))"
                           : "(cons-stream $0 $1)",
                       {element, rest});
}

const Syntax& rewrite_stream_cons(Rewriter& rewriter, const Syntax& form) {
  return stream_cell(rewriter, form[1], form[2]);
}

const Syntax& rewrite_stream_lazy(Rewriter& rewriter, const Syntax& form) {
  return rewriter.fill("(%stream-lazy (delay $0))", {form[1]});
}

template <bool HasTail>
const Syntax& rewrite_stream(Rewriter& rewriter, const Syntax& form) {
  std::size_t index = form.size;
  if (!HasTail && index == 1 && rewriter.lowering.scopes.module().dialect().is_modular) {
    return rewriter.fill("(%stream-lazy (delay '()))");
  }
  const Syntax* stream = HasTail ? &form[--index] : &rewriter.fill("'()");
  while (--index > 0) stream = &stream_cell(rewriter, form[index], *stream);
  return *stream;
}

constexpr Keyword library_rows[] = {
    rewritten("implies", exactly(2), "test consequence", rewrite_implies),
    rewritten("nand", at_least(0), "expression ...", rewrite_nand),
    rewritten("nor", at_least(0), "expression ...", rewrite_nor),
    rewritten("thunk*", at_least(1), "body ...", rewrite_any_thunk),
    rewritten("stream-cons", exactly(2), "element rest", rewrite_stream_cons),
    rewritten("stream-lazy", exactly(1), "stream", rewrite_stream_lazy),
    rewritten("stream", at_least(0), "element ...", rewrite_stream<false>),
    rewritten("stream*", at_least(1), "element ... rest", rewrite_stream<true>),
};

}  // namespace

std::span<const Keyword> library_forms() { return library_rows; }

}  // namespace pupil::scheme
