#pragma once

#include "compiler/csc104/lowering.h"

namespace pupil::csc104 {

// Lowers (step e ...) or (step (hide option ...) e ...), and the same with `steps`, which does not
// wait between them. Throws a Diagnostic.
core::Form lower_step_form(Compilation& compilation, Lowering& lowering, const Syntax& form,
                           bool waits);

}  // namespace pupil::csc104
