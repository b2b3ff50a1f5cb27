// The wording of the Schemes' syntax errors. Each function throws a Diagnostic.
#pragma once

#include <string>

#include "compiler/scheme/keywords.h"
#include "compiler/syntax.h"

namespace pupil::scheme {

// "WHO : PROBLEM", where WHO is `form` if that is a name, and otherwise the name at its head. The
// error points at `part`, and says which macro made the form if one did.
[[noreturn]] void refuse(const Syntax& form, const Syntax& part, std::string_view problem);
[[noreturn]] inline void refuse(const Syntax& form, std::string_view problem) {
  refuse(form, form, problem);
}

// "if : bad syntax; needed (if test then else)"
[[noreturn]] void refuse_shape(const Syntax& form, const Syntax& part, std::string_view usage);

// Requires a proper list with as many operands as the keyword takes.
inline void check_shape(const Syntax& form, const Keyword& keyword) {
  if (form.dotted || !keyword.operands.accepts(form.size - 1)) {
    refuse_shape(form, form, keyword.usage);
  }
}

// Requires that a part of a form is a name.
inline Name* name_in(const Syntax& form, const Syntax& part) {
  if (!part.is_name()) refuse(form, part, "needed a name here");
  return part.name;
}

}  // namespace pupil::scheme
