#include "vm/native/ir/passes.h"

namespace pupil::native::ir {

void optimise(Graph& graph) {
  simplify_blocks(graph);
  // Numbering comes first, so that a test of one `(car x)` tells the type of the next.
  number_values(graph);
  infer_types(graph);
  simplify_blocks(graph);
  unbox_floats(graph);
  merge_room_checks(graph);
  remove_dead_code(graph);
  order_blocks(graph);
}

}  // namespace pupil::native::ir
