#pragma once

#include <initializer_list>
#include <vector>

#include "compiler/scheme/lowering.h"

namespace pupil::scheme {

using Forms = std::vector<const Syntax*>;

// Makes the syntax that one use of a derived form stands for:
//
//   rewriter.fill("(let ([value $0]) (when value $1))", {form[1], form.items().subspan(2)})
//
// It is hygienic in the same way as a macro. A name in a template has its built-in meaning, even
// one that starts with `%`, unless a template of the same Rewriter binds it. All that it makes has
// the position of the use.
class Rewriter {
 public:
  // What `$0` to `$9` stand for: one form, or several that are spliced into the list around them.
  struct Piece {
    Piece(const Syntax& form) : one(&form) {}
    Piece(SyntaxSpan forms) : several(forms) {}
    Piece(const Forms& forms) : several(forms) {}

    const Syntax* one = nullptr;
    SyntaxSpan several;
  };

  Rewriter(Lowering& lowering, const Syntax& use);

  // A template has lists, dots, quotes, names, integers, #t and #f. It must be a string literal.
  const Syntax& fill(std::string_view text, std::initializer_list<Piece> pieces = {});

  // The name as a template would introduce it.
  const Syntax& name(std::string_view text);
  // A name unlike any other.
  const Syntax& fresh(std::string_view text);
  // A name that is seen wherever `context` is, as `point-x` is seen where `point` is.
  const Syntax& name_beside(const Syntax& context, std::string_view text);

  const Syntax& list(SyntaxSpan items, bool dotted = false);
  const Syntax& integer(std::int64_t n);
  const Syntax& boolean(bool truth);
  const Syntax& text(std::string_view text);

  Lowering& lowering;
  const Syntax& use;

 private:
  void read(std::string_view& text, std::span<const Piece> pieces);
  const Syntax& atom(std::string_view word);
  Syntax& new_node(Syntax::Kind kind);

  Arena& arena_;
  Budget::Suspect expansion_;
  Forms introduced_;
  Forms items_;  // of the lists being read, innermost last
};

}  // namespace pupil::scheme
