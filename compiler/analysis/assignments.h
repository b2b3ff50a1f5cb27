#pragma once

#include "compiler/core.h"

namespace pupil::core {

// Counts the assignments to each global, and decides which variables live in boxes: those that are
// assigned (a continuation would copy a register), and those that may be read before their
// definition has run. Every other variable is a register that never changes.
//
// With `box_recursive`, so does every variable of a recursive Let, as the tracer's twins expect.
void find_assignments(Module& module, bool box_recursive);

}  // namespace pupil::core
