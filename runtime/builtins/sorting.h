// A stable sort that calls the program's own comparison.
#pragma once

#include "runtime/activation.h"

namespace pupil {

struct SortOptions {
  bool needs_booleans = false;  // the comparison may return nothing else
  bool makes_vector = false;
};

// The list must be proper.
Request start_sort(Activation& frame, Value less, Value list, SortOptions options = {});
Request resume_sort(Activation& frame, Value result);

}  // namespace pupil
