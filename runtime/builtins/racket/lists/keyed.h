// Procedures that work on a key of each element. They first map the list to its keys.
#pragma once

#include "runtime/builtins/scheme/parameters.h"

namespace pupil {

using KeyFunction = KeywordArgument<"key", OrFalse<Procedure>>;

// Each of these tail-calls another built-in, so its caller needs no `resume`.
Request remove_duplicates(Activation& frame, Value list, std::optional<Value> same,
                          KeyFunction key);
Request sort_by_key(Activation& frame, Value list, Value less, Value key, bool makes_vector);

}  // namespace pupil
