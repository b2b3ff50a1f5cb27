// Functions that built-ins make out of other functions. Each is a Bound: an Internal built-in, the
// list that it works from, and the call that made it, which is how CSC104 prints it.
#pragma once

#include "runtime/builtins/shared/call.h"

namespace pupil {

// A function that passes its arguments to the first of these, the result to the second, and so on.
Value make_pipeline(const Call& call, Value functions);

// A function of one argument, which calls the first of `parts` with that and the rest of them.
Value make_partial_call(const Call& call, Value parts);

// A function of one list, which calls `function` with its elements.
Value make_spreader(Context& context, Value function);

// A function that ignores its arguments.
Value make_constant_function(const Call& call, Value result);

// A function that collects arguments after those in `parts`, until the function at their front
// accepts them.
Value make_curried(Heap& heap, Value parts);

// Calls each of a proper list of functions with the result of the one before.
Request start_pipeline(Activation& frame, Value functions, std::span<const Value> arguments);
Request resume_pipeline(Activation& frame, Value result);

// Tail-calls a function with `first`, if there is one, and then the elements of a proper list.
Request spread(Activation& frame, Value function, Value list,
               std::optional<Value> first = std::nullopt);

}  // namespace pupil
