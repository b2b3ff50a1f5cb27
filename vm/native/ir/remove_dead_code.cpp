#include <algorithm>

#include "vm/native/ir/passes.h"

namespace pupil::native::ir {

// Every use comes after its value in the order of blocks, so one backward pass finds them all. A
// node that can fail stays: the interpreter would spend fuel or memory on that case.
void remove_dead_code(Graph& graph) {
  std::vector<bool> is_needed(graph.nodes.size());
  for (auto id = graph.order.rbegin(); id != graph.order.rend(); ++id) {
    std::vector<Ref>& nodes = graph.blocks[*id].nodes;
    for (auto ref = nodes.rbegin(); ref != nodes.rend(); ++ref) {
      const Node& node = graph[*ref];
      if (node.behaviour() > Behaviour::Read || node.edge) is_needed[*ref] = true;
      if (is_needed[*ref]) for_each_use(node, [&](Ref value) { is_needed[value] = true; });
    }
    std::erase_if(nodes, [&](Ref ref) { return !is_needed[ref]; });
  }
}

}  // namespace pupil::native::ir
