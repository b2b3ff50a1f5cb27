#pragma once

#include <cmath>
#include <optional>
#include <vector>

#include "runtime/context.h"

namespace pupil {

// For two objects that are not identical: whether they are the same number.
bool same_heap_number(Resources& resources, Value left, Value right);

// Not-a-number has many encodings, all of them immediate.
inline bool both_not_a_number(Value left, Value right) {
  return left.is_small_float() && right.is_small_float() && std::isnan(left.as_small_float()) &&
         std::isnan(right.as_small_float());
}

// Identity, or the same number with the same exactness.
inline bool eqv(Context& context, Value left, Value right) {
  return left == right || both_not_a_number(left, right) ||
         (left.is_object() && right.is_object() && same_heap_number(context, left, right));
}

// For two values that are not identical: equal() without its quick answers.
bool same_structure(Resources& resources, Value left, Value right);

// Structural equality, which ends on cycles and takes linear time on shared structure. Pictures
// are compared by what they draw, and a built-in equals its synonyms. Throws an Error for pictures
// that are too large to draw.
inline bool equal(Context& context, Value left, Value right) {
  if (left == right) return true;
  if (!left.is_pointer() && !left.is_builtin()) return both_not_a_number(left, right);
  return same_structure(context, left, right);
}

// The first place where two values are not equal.
struct Difference {
  // The index of an element of a list or vector at each level, outermost first.
  std::vector<std::size_t> path;
  // What stands there on each side.
  Value left;
  Value right;
  // If those are two lists, vectors or texts: how many elements they start with in common.
  std::optional<std::size_t> common_prefix;
};

// The values must not be equal. Goes at most `depth` levels down.
Difference first_difference(Resources& resources, Value left, Value right, std::size_t depth);

}  // namespace pupil
