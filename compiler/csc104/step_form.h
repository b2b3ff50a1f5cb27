#pragma once

#include "compiler/csc104/lowering.h"

namespace pupil::csc104 {

// Adds `(step ...)` or `(steps ...)` to the module, after any definitions that it holds.
void lower_step_form(Compilation& compilation, Scope& scope, Lowering& lowering, const Syntax& form,
                     bool waits);

}  // namespace pupil::csc104
