// The equality of `check-expect`, `check-within` and `equal~?`.
#pragma once

#include <optional>

#include "runtime/context.h"

namespace pupil {

// Like equal(), except that numbers may differ by the tolerance. Throws an Error when it comes to a
// function, or to an inexact number if there is no tolerance.
bool compare_data(Context& context, Value actual, Value expected,
                  std::optional<Value> tolerance = std::nullopt);

// Whether two numbers differ by no more than the third.
bool is_within(Context& context, Value left, Value right, Value tolerance);

}  // namespace pupil
