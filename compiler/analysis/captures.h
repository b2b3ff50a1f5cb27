#pragma once

#include "compiler/compilation.h"

namespace pupil::core {

// Finds the outer variables that each function needs. Closures are flat: each holds its own copy of
// them all. A lifted function is no value, so whoever calls it captures what it captures instead.
void find_captures(Compilation& compilation);

}  // namespace pupil::core
