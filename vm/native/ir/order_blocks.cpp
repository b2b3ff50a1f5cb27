#include <algorithm>

#include "vm/native/ir/passes.h"

namespace pupil::native::ir {

// A child must stay after its parent, and a landing straight after its call.
void order_blocks(Graph& graph) {
  for (const BlockId id : graph.order) {
    const Block& block = graph.blocks[id];
    for (const Ref node : block.nodes) {
      const BlockId target = graph[node].successor();
      if (target == no_block || graph.is_join(target)) continue;
      Block& next = graph.blocks[target];
      next.is_cold = block.is_cold || (next.is_cold && next.kind == Block::Kind::Child);
    }
  }
  std::stable_partition(graph.order.begin(), graph.order.end(),
                        [&](BlockId block) { return !graph.blocks[block].is_cold; });
}

}  // namespace pupil::native::ir
