// Value numbering over each tree of blocks. What is known is a stack of the nodes on the way from
// the root, which is searched from the top until a write gets in the way.

#include <algorithm>

#include "vm/native/ir/passes.h"

namespace pupil::native::ir {
namespace {

// Older results are not worth a register, nor the time to look for them.
constexpr std::size_t furthest_look = 48;

bool is_same_operation(const Node& x, const Node& y) {
  return x.opcode == y.opcode && x.immediate == y.immediate && x.inputs == y.inputs;
}

// Whether the one node may change what the other reads.
bool may_change(const Node& write, const Node& read) {
  switch (write.opcode) {
    case Opcode::StoreGlobal:
      return read.opcode == Opcode::LoadGlobal && read.immediate == write.immediate;
    case Opcode::Store: return read.opcode == Opcode::Load && read.immediate == write.immediate;
    case Opcode::StoreElement: return read.opcode == Opcode::LoadElement;
    default: return false;
  }
}

class ValueNumbering {
 public:
  explicit ValueNumbering(Graph& graph) : graph_(graph), replaced_(graph) {}

  void visit(Block& block) {
    const std::size_t depth = path_.size();
    for (std::size_t index = 0; index < block.nodes.size();) {
      const Ref ref = block.nodes[index];
      replaced_.apply_to(graph_[ref]);
      if (reuse_earlier(block, index)) continue;
      const Node& node = graph_[ref];
      if (graph_.is_child(node.successor())) {
        const bool is_test = node.behaviour() == Behaviour::Test;
        if (is_test) path_.push_back({ref, node.when});
        visit(graph_.blocks[node.successor()]);
        if (is_test) path_.pop_back();
      }
      path_.push_back({ref, !node.when});
      ++index;
    }
    path_.resize(depth);
  }

 private:
  struct Step {
    Ref node = 0;
    bool outcome = false;  // if it is a test
  };

  // Tells whether another node now has this index.
  bool reuse_earlier(Block& block, std::size_t index) {
    const Ref ref = block.nodes[index];
    const Node& node = graph_[ref];
    if (node.behaviour() > Behaviour::Test) return false;
    const std::size_t end = path_.size() - std::min(path_.size(), furthest_look);
    for (std::size_t i = path_.size(); i-- > end;) {
      const Node& earlier = graph_[path_[i].node];
      // A call of C++ also empties the processor's registers.
      if (earlier.behaviour() == Behaviour::Runtime) return false;
      const bool is_write = may_change(earlier, node);
      if (is_write && !std::equal(node.inputs.begin(), node.inputs.end(), earlier.inputs.begin())) {
        return false;
      }
      if (!is_write && !is_same_operation(earlier, node)) continue;
      if (node.behaviour() == Behaviour::Test) {
        graph_.decide_test(block, index, path_[i].outcome == node.when);
      } else {
        replaced_.replace(ref, is_write ? earlier.inputs.back() : path_[i].node);
        block.nodes.erase(block.nodes.begin() + static_cast<std::ptrdiff_t>(index));
      }
      return true;
    }
    return false;
  }

  Graph& graph_;
  Substitution replaced_;
  std::vector<Step> path_;
};

}  // namespace

void number_values(Graph& graph) {
  ValueNumbering numbering(graph);
  for (const BlockId block : graph.order) {
    if (!graph.is_child(block)) numbering.visit(graph.blocks[block]);
  }
}

}  // namespace pupil::native::ir
