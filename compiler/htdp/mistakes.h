// The phrases from which the student languages' syntax errors are made. They are Racket's, since
// `check-error` sees a syntax error in its tested expression as a message like any other.
#pragma once

#include <string>

#include "compiler/htdp/levels.h"

namespace pupil::htdp {

// Throws the Diagnostic "WHO: PROBLEM", which points at `place`.
[[noreturn]] void mistake(std::string_view who, const Syntax& place, std::string_view problem,
                          std::string note = {});

// "WHO: expected WANTED, but found a number", where `found` is that number. Without it, the end is
// "but nothing's there". `if_name` is how to describe a name that stands there.
[[noreturn]] void expected(std::string_view who, const Syntax& form, std::string_view wanted,
                           const Syntax* found, std::string_view if_name = "something else");

// The form's own name, whether it stands alone or at the head.
inline std::string_view keyword_of(const Syntax& form) {
  return (form.is_name() ? form : form[0]).name->text;
}

// Null if the list has no such part.
inline const Syntax* part_at(const Syntax& list, std::size_t index) {
  return index < list.size ? &list[index] : nullptr;
}

// The parts after the head. Refuses a keyword that stands alone.
SyntaxSpan operands_of(const Syntax& form);

// The one expression that `parts` must be. `where` is such as "after the bindings".
const Syntax& only_expression(std::string_view who, const Syntax& form, SyntaxSpan parts,
                              std::string_view where);

// Whether a part is a name that a program may bind.
bool is_variable(Lowering& lowering, const Syntax* part);
const Syntax& require_variable(Lowering& lowering, std::string_view who, const Syntax& form,
                               std::string_view wanted, const Syntax* part);

// "2 extra parts"
std::string counted(std::size_t count, std::string_view noun);

}  // namespace pupil::htdp
