// A call of a check is more than a call: outside a test case it is a test by itself, and an error
// in one of its operands fails only that test.
#pragma once

#include "compiler/scheme/lowering.h"

namespace pupil::scheme {

// Whether a name means a built-in check, or one that the program defined with `define-check`.
bool is_check_procedure(const Lowering& lowering, const Binding& binding);

// Gives null if a plain call is right.
core::Expression* lower_check(Lowering& lowering, const Syntax& form, const Meaning& head);

}  // namespace pupil::scheme
