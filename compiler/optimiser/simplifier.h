#pragma once

#include "compiler/compilation.h"

namespace pupil::core {

// Rewrites the module into one that does the same with less: it folds constants, replaces variables
// that only rename something, inlines small functions, and turns `map` and its kin into loops.
// Errors keep their messages and positions. It runs after find_known_functions.
void simplify(Compilation& compilation);

}  // namespace pupil::core
