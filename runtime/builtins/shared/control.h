// What other built-ins and the interpreter share with runtime/builtins/shared/control.cpp.
#pragma once

#include "runtime/builtins/activation.h"

namespace pupil {

// Starts and resumes the forcing of a promise, in slot 0. Any other value is its own result.
Request force(Activation& frame, Value promise);
Request resume_force(Activation& frame, Value result);

bool is_forced(Context& context, Value promise);

// The one value itself, or else a Values object.
Value make_values(Context& context, std::span<const Value> values);

}  // namespace pupil
