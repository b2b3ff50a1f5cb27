// A stable sort that calls the program's own comparison.
#pragma once

#include "runtime/builtins/activation.h"

namespace pupil {

struct SortOptions {
  // The comparison must return booleans. It may be true of ties, as `alphabet-order?` is, which the
  // sort learns by comparing the first element with itself.
  bool csc104_rules = false;
  bool makes_vector = false;
  bool has_keys = false;  // the list holds pairs of a key, which is compared, and an element
};

// The list must be proper.
Request start_sort(Activation& frame, Value less, Value list, SortOptions options = {});
Request resume_sort(Activation& frame, Value result);

}  // namespace pupil
