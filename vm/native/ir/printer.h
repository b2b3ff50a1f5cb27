#pragma once

#include <string>

#include "vm/native/ir/graph.h"

namespace pupil::native::ir {

// The graph as text, with values and blocks numbered in the order in which they appear:
//
//   b0 start(r0 %0):
//     unless Is %0 pair: exit 0 (r0=%0)
//     %1 = Load %0 -1
//     Return %1
std::string print(const Graph& graph);

}  // namespace pupil::native::ir
