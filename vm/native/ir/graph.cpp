#include "vm/native/ir/graph.h"

#include <utility>

namespace pupil::native::ir {

Ref Graph::add(Node node) {
  nodes.push_back(std::move(node));
  return static_cast<Ref>(nodes.size() - 1);
}

Ref Graph::constant(Value word) {
  const auto [entry, is_new] = constants_.try_emplace(word.bits());
  if (is_new) {
    entry->second =
        add({.opcode = Opcode::Constant, .type = classify(word), .immediate = word.signed_bits()});
  }
  return entry->second;
}

void Graph::decide_test(Block& block, std::size_t index, bool is_taken) {
  if (is_taken) {
    Node& test = nodes[block.nodes[index]];
    test.opcode = Opcode::Jump;
    test.inputs.clear();
    block.nodes.resize(index + 1);
  } else {
    block.nodes.erase(block.nodes.begin() + static_cast<std::ptrdiff_t>(index));
  }
}

Ref Substitution::resolve(Ref value) const {
  while (value < replacements_.size() && replacements_[value] != none) value = replacements_[value];
  return value;
}

void Substitution::apply_to(Node& node) const {
  for_each_use(node, [this](Ref& value) { value = resolve(value); });
}

void Substitution::apply_to(Graph& graph) const {
  for (const BlockId block : graph.order) {
    for (const Ref node : graph.blocks[block].nodes) apply_to(graph[node]);
  }
}

}  // namespace pupil::native::ir
