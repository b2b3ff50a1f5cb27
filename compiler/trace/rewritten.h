// Tells the code that a built-in form such as `match` was rewritten to from the code that a program
// or its macros wrote. A trace shows only the second kind.
#pragma once

#include "compiler/core.h"

namespace pupil {

// For a name that a rewriting introduces. A name has no bracket, so that field holds the mark.
inline void mark_as_introduced(Syntax& name) { name.bracket = '\0'; }

// Whether the expression itself, whatever its parts are, was made by a rewriting.
bool is_rewritten(const core::Expression& expression);

// Whether a trace cannot show one of the definitions, as with those that `struct` makes. A front
// end wraps such a body in a Derived, so that it is shown as it was written.
bool has_hidden_definition(const core::Let& body);

}  // namespace pupil
