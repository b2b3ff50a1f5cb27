#pragma once

#include "compiler/core.h"

namespace pupil::core {

// Finds the callee of each call that has a certain one, and how each local function is used, which
// decides its Lambda::Strategy. Without this pass every function is a closure.
void choose_strategies(Module& module);

}  // namespace pupil::core
