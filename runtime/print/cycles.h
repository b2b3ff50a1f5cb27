// Finds the objects that the printer must label if it is to end.
#pragma once

#include <vector>

#include "image/budget.h"
#include "runtime/language/language.h"
#include "runtime/values/value.h"

namespace pupil {

// Some objects, among which is one of each cycle that printing the value would go round. Looks at
// no more than `most` values.
std::vector<Value> find_cycles(image::Budget& budget, Value value, const PrintStyle& style,
                               std::size_t most);

}  // namespace pupil
