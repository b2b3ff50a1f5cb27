#pragma once

#include <optional>

#include "vm/machine.h"

namespace pupil::design {

inline constexpr int variation_count = 3;

// A different value of the same sort, for trying a design on arguments that its author did not
// choose: a number keeps its sign, and a list stays non-empty and keeps its sort of elements. There
// are `variation_count` ways to vary. Nothing if this way does not apply. It runs no bytecode.
std::optional<Value> vary(Machine& machine, Value value, int way);

}  // namespace pupil::design
