// What the printer must know about a value before it starts.
#pragma once

#include <vector>

#include "runtime/language/language.h"
#include "runtime/values/parts.h"

namespace pupil {

struct Survey {
  // Among these is an object of each cycle, so printing ends if they are labelled.
  std::vector<Value> cycle_heads;
  // In a style that quotes: the objects that cannot stand in a quotation, and those that hold them.
  std::vector<Value> calls;
};

// Looks at no more than `most` values.
Survey survey(const Context& context, image::Budget& budget, Parts& parts, const PrintStyle& style,
              Value value, std::size_t most);

}  // namespace pupil
