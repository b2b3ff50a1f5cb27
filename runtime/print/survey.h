// What the printer must know about a value before it starts.
#pragma once

#include <utility>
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
Survey survey(const Context& context, Resources& resources, Parts& parts, const PrintStyle& style,
              Value value, std::size_t most);

// The objects that a value holds more than once, each with its place among all the objects in it,
// in the order of those numbers' spellings.
std::vector<std::pair<Value, std::size_t>> find_shared(Resources& resources, Parts& parts,
                                                       Value value, std::size_t most);

}  // namespace pupil
