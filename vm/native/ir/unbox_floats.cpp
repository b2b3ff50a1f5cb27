// The builder boxes the result of every operation on floats, and unboxes every input. This pass
// cancels each such pair, and remove_dead_code then drops the boxes that nothing else needs.

#include <algorithm>
#include <utility>

#include "vm/native/ir/passes.h"

namespace pupil::native::ir {
namespace {

Ref add_conversion(Graph& graph, Opcode opcode, Ref input) {
  return graph.add({.opcode = opcode,
                    .is_double = opcode == Opcode::Unbox,
                    .type = types::small_float,
                    .inputs = {input}});
}

// A parameter that is always a float becomes the box of a new one, which is a double.
void unbox_parameters(Graph& graph, Block& block) {
  for (Ref& parameter : block.parameters) {
    if (graph[parameter].type != types::small_float) continue;
    const Ref boxed = parameter;
    parameter = graph.add(graph[boxed]);
    graph[parameter].is_double = true;
    graph[boxed].opcode = Opcode::Box;
    graph[boxed].inputs = {parameter};
    block.nodes.insert(block.nodes.begin(), boxed);
  }
}

// Gives the edge of the node at `index` doubles where it can take them. An exit boxes for itself.
void unbox_arguments(Graph& graph, Block& block, std::size_t& index) {
  const Ref ref = block.nodes[index];
  if (!graph[ref].edge) return;
  const BlockId target = graph[ref].successor();
  for (std::size_t i = 0; i < graph[ref].edge->registers.size(); ++i) {
    Ref value = graph[ref].edge->registers[i].value;
    const bool needs_double =
        graph.is_join(target) && graph[graph.blocks[target].parameters[i]].is_double;
    if (graph[value].opcode == Opcode::Box && (needs_double || target == no_block)) {
      value = graph[value].inputs[0];
    } else if (needs_double) {
      value = add_conversion(graph, Opcode::Unbox, value);
      block.nodes.insert(block.nodes.begin() + static_cast<std::ptrdiff_t>(index++), value);
    }
    graph[ref].edge->registers[i].value = value;
  }
}

// A child makes its own copy of an ancestor's box, so that a loop boxes only on its way out.
void sink_boxes(Graph& graph, Block& block) {
  std::vector<std::pair<Ref, Ref>> own;  // each box, and this block's copy of it
  for (std::size_t index = 0; index < block.nodes.size(); ++index) {
    const Ref ref = block.nodes[index];
    if (graph[ref].opcode == Opcode::Box) own.emplace_back(ref, ref);
    std::vector<Ref> uses;
    for_each_use(graph[ref], [&](Ref value) { uses.push_back(value); });
    for (Ref& value : uses) {
      if (graph[value].opcode != Opcode::Box) continue;
      auto copy =
          std::find_if(own.begin(), own.end(), [&](auto each) { return each.first == value; });
      if (copy == own.end()) {
        copy = own.emplace(copy, value, add_conversion(graph, Opcode::Box, graph[value].inputs[0]));
        block.nodes.insert(block.nodes.begin() + static_cast<std::ptrdiff_t>(index++),
                           copy->second);
      }
      value = copy->second;
    }
    auto next = uses.begin();
    for_each_use(graph[ref], [&](Ref& value) { value = *next++; });
  }
}

}  // namespace

void unbox_floats(Graph& graph) {
  const auto is_float = [](const Node& node) { return node.type == types::small_float; };
  if (std::none_of(graph.nodes.begin(), graph.nodes.end(), is_float)) return;
  for (const BlockId block : graph.order) {
    if (graph.is_join(block)) unbox_parameters(graph, graph.blocks[block]);
  }
  for (const BlockId id : graph.order) {
    Block& block = graph.blocks[id];
    for (std::size_t index = 0; index < block.nodes.size(); ++index) {
      unbox_arguments(graph, block, index);
    }
  }
  Substitution doubles(graph);
  for (Ref ref = 0; ref < graph.nodes.size(); ++ref) {
    if (graph[ref].opcode != Opcode::Unbox) continue;
    const Node& input = graph[graph[ref].inputs[0]];
    if (input.opcode == Opcode::Box) doubles.replace(ref, input.inputs[0]);
  }
  doubles.apply_to(graph);
  for (const BlockId block : graph.order) {
    if (graph.is_child(block)) sink_boxes(graph, graph.blocks[block]);
  }
}

}  // namespace pupil::native::ir
