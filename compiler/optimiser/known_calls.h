// Rewrites of a call whose callee is known.
#pragma once

#include "compiler/core_builder.h"

namespace pupil::core {

// Supplies the optional arguments that a call leaves out, so that it can be direct or inlined.
void add_absent_arguments(Arena& arena, Builder& build, const Lambda& callee, Call& call);

// If the callee is a primitive that only passes its arguments to a built-in, as a structure's
// functions do: makes the call one of that built-in, which has the caller's position.
bool open_primitive(Arena& arena, const Lambda& callee, Call& call);

}  // namespace pupil::core
