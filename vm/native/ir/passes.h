// The passes over the IR, each in the file of its name.
#pragma once

#include "vm/native/ir/graph.h"

namespace pupil::native::ir {

// Drops the blocks that nothing reaches, and makes each block with one predecessor its child.
void simplify_blocks(Graph& graph);

// Reuses the result of an earlier node that must be the same, and decides repeated tests.
void number_values(Graph& graph);

// Follows types through tests, joins and loops, and decides the tests that they answer.
void infer_types(Graph& graph);

// Keeps floats as doubles between operations and through the parameters that are always floats.
void unbox_floats(Graph& graph);

// Makes one test of the nursery's room serve the allocations that follow it.
void merge_room_checks(Graph& graph);

// Drops the nodes that have no effect and whose results nothing uses.
void remove_dead_code(Graph& graph);

// Moves the cold blocks to the end.
void order_blocks(Graph& graph);

// All of them, as the lowering expects.
void optimise(Graph& graph);

}  // namespace pupil::native::ir
