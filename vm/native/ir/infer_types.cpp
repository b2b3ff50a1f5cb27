// Type inference is optimistic: the parameters of a join start with the empty type, and widen as
// edges are found that can be taken, until nothing changes. Within a tree, each test narrows the
// type of its input for the code on either side of it.

#include <utility>

#include "vm/native/ir/passes.h"

namespace pupil::native::ir {
namespace {

class TypeInference {
 public:
  explicit TypeInference(Graph& graph) : graph_(graph), is_reached_(graph.blocks.size()) {
    for (const BlockId id : graph.order) {
      const Block& block = graph.blocks[id];
      is_reached_[id] = block.kind == Block::Kind::Start || block.kind == Block::Kind::Entry;
      if (!graph.is_join(id)) continue;
      for (const Ref parameter : block.parameters) graph[parameter].type = {};
    }
    for (const Node& node : graph.nodes) types_.push_back(node.type);
    is_pending_ = is_reached_;
  }

  void run() {
    for (bool has_changed = true; std::exchange(has_changed, false);) {
      for (const BlockId block : graph_.order) {
        if (!is_pending_[block]) continue;
        is_pending_[block] = false;
        has_changed = true;
        visit(graph_.blocks[block]);
      }
    }
    rewrites_ = true;
    for (const BlockId block : graph_.order) {
      if (is_reached_[block]) visit(graph_.blocks[block]);
    }
    for (const BlockId block : graph_.order) widen_entry(graph_.blocks[block]);
  }

 private:
  void visit(Block& block) {
    const std::size_t depth = trail_.size();
    for (std::size_t index = 0; index < block.nodes.size(); ++index) {
      Node& node = graph_[block.nodes[index]];
      if (rewrites_ && !node.inputs.empty()) note_operand(node);
      const std::optional<bool> outcome = outcome_of(node);
      if (outcome != !node.when) follow_edge(node);
      if (outcome == node.when) {
        if (rewrites_) graph_.decide_test(block, index, true);
        break;
      }
      if (!outcome) {
        assume(node, !node.when);
      } else if (rewrites_) {
        graph_.decide_test(block, index--, false);
      }
    }
    undo_to(depth);
  }

  void note_operand(Node& node) const {
    node.operand = types_[node.inputs.back()];
    if (node.opcode == Opcode::ToDouble && node.operand.is_within(types::small_float)) {
      node.opcode = Opcode::Unbox;
      node.edge.reset();
    }
  }

  void follow_edge(const Node& node) {
    const BlockId target = node.successor();
    if (target == no_block) return;
    const std::size_t depth = trail_.size();
    assume(node, node.when);
    if (graph_.is_child(target)) {
      visit(graph_.blocks[target]);
    } else if (!rewrites_) {
      if (!is_reached_[target]) is_reached_[target] = is_pending_[target] = true;
      if (graph_.is_join(target)) widen_parameters(*node.edge);
    }
    undo_to(depth);
  }

  // The tree that is being visited may be the target's own, so its types_ wait for undo_to().
  void widen_parameters(const Edge& edge) {
    const std::vector<Ref>& parameters = graph_.blocks[edge.target].parameters;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      Type& type = graph_[parameters[i]].type;
      const Type argument = types_[edge.registers[i].value];
      if (argument.is_within(type)) continue;
      type = type | argument;
      widened_.push_back(parameters[i]);
      is_pending_[edge.target] = true;
    }
  }

  // The interpreter need only check what the code after an entry relies on.
  void widen_entry(const Block& block) {
    if (block.kind != Block::Kind::Entry) return;
    const BlockId target = graph_[block.nodes.back()].successor();
    if (!graph_.is_join(target)) return;
    for (std::size_t i = 0; i < block.parameters.size(); ++i) {
      graph_[block.parameters[i]].type = graph_[graph_.blocks[target].parameters[i]].type;
    }
  }

  // The type that a test asks about, if it is such a test.
  static std::optional<Type> type_tested_by(const Node& node) {
    if (node.opcode == Opcode::Is) return node.tested_type();
    return node.opcode == Opcode::IsUnique ? std::optional(types::unique) : std::nullopt;
  }

  std::optional<bool> outcome_of(const Node& node) const {
    if (const std::optional<Type> tested = type_tested_by(node)) {
      if (types_[node.inputs[0]].is_within(*tested)) return true;
      if (!types_[node.inputs[0]].overlaps(*tested)) return false;
    } else if (node.opcode == Opcode::Same) {
      if (node.inputs[0] == node.inputs[1]) return true;
      if (graph_[node.inputs[0]].is_constant() && graph_[node.inputs[1]].is_constant())
        return false;
    }
    return std::nullopt;
  }

  void assume(const Node& node, bool outcome) {
    if (const std::optional<Type> tested = type_tested_by(node)) {
      narrow(node.inputs[0], outcome ? *tested : types::any.without(*tested));
    } else if (node.opcode == Opcode::IsInstance && outcome) {
      narrow(node.inputs[0], types::structure);
    } else if (node.opcode == Opcode::Same && outcome) {
      narrow(node.inputs[0], types_[node.inputs[1]]);
    }
  }

  void narrow(Ref value, Type type) {
    trail_.emplace_back(value, types_[value]);
    types_[value] = types_[value] & type;
  }

  void undo_to(std::size_t depth) {
    for (; trail_.size() > depth; trail_.pop_back()) {
      types_[trail_.back().first] = trail_.back().second;
    }
    if (depth > 0) return;
    for (const Ref parameter : widened_) types_[parameter] = graph_[parameter].type;
    widened_.clear();
  }

  Graph& graph_;
  std::vector<Type> types_;                  // of each value, at the node being visited
  std::vector<std::pair<Ref, Type>> trail_;  // what they were before they were narrowed
  std::vector<Ref> widened_;
  std::vector<bool> is_reached_;  // these two are about the roots of trees
  std::vector<bool> is_pending_;
  bool rewrites_ = false;
};

}  // namespace

void infer_types(Graph& graph) { TypeInference(graph).run(); }

}  // namespace pupil::native::ir
