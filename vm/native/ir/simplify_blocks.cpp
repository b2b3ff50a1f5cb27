#include "vm/native/ir/passes.h"

namespace pupil::native::ir {
namespace {

// The ways into one block from the code that can run.
struct Predecessors {
  std::uint32_t count = 0;
  Edge* last = nullptr;
};

std::vector<Predecessors> find_predecessors(Graph& graph) {
  std::vector<Predecessors> found(graph.blocks.size());
  std::vector<BlockId> pending;
  for (const BlockId block : graph.order) {
    const Block::Kind kind = graph.blocks[block].kind;
    if (kind != Block::Kind::Start && kind != Block::Kind::Entry) continue;
    found[block].count = 1;
    pending.push_back(block);
  }
  while (!pending.empty()) {
    const Block& block = graph.blocks[pending.back()];
    pending.pop_back();
    for (const Ref node : block.nodes) {
      const BlockId target = graph[node].successor();
      if (target == no_block) continue;
      found[target].last = &*graph[node].edge;
      if (++found[target].count == 1) pending.push_back(target);
    }
  }
  return found;
}

}  // namespace

void simplify_blocks(Graph& graph) {
  const std::vector<Predecessors> predecessors = find_predecessors(graph);
  std::erase_if(graph.order, [&](BlockId block) { return predecessors[block].count == 0; });

  Substitution arguments(graph);
  for (const BlockId id : graph.order) {
    if (!graph.is_join(id) || predecessors[id].count != 1) continue;
    Block& block = graph.blocks[id];
    Edge& edge = *predecessors[id].last;
    for (std::size_t i = 0; i < block.parameters.size(); ++i) {
      arguments.replace(block.parameters[i], edge.registers[i].value);
    }
    block.kind = Block::Kind::Child;
    block.parameters.clear();
    block.loop_uses.clear();
    edge.registers.clear();
  }
  arguments.apply_to(graph);
}

}  // namespace pupil::native::ir
