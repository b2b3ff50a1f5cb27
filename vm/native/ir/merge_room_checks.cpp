// A check that asks for more than its own instruction needs only exits sooner. The interpreter then
// allocates just as it would have, so collections come at the same moments.

#include "vm/native/ir/passes.h"

namespace pupil::native::ir {

void merge_room_checks(Graph& graph) {
  for (const BlockId id : graph.order) {
    Block& block = graph.blocks[id];
    Node* first = nullptr;
    for (std::size_t index = 0; index < block.nodes.size(); ++index) {
      Node& node = graph[block.nodes[index]];
      const bool allocates_by_itself =
          node.behaviour() == Behaviour::Runtime || node.info().immediate == Immediate::Cost;
      if (allocates_by_itself || node.successor() != no_block) first = nullptr;
      if (node.opcode != Opcode::HasRoom) continue;
      if (first == nullptr) {
        first = &node;
      } else {
        first->immediate += node.immediate;
        graph.decide_test(block, index--, false);
      }
    }
  }
}

}  // namespace pupil::native::ir
