#include "vm/native/registers/allocator.h"

#include <algorithm>
#include <bitset>
#include <stdexcept>
#include <utility>

namespace pupil::native {

using ir::Ref;

RegisterAllocator::RegisterAllocator(const ir::Graph& graph, const RegisterFile& file,
                                     std::function<void(Move)> emit)
    : graph_(graph),
      file_(file),
      emit_(std::move(emit)),
      inherited_(graph.blocks.size()),
      arrivals_(graph.blocks.size()),
      last_use_(graph.nodes.size(), -1),
      hints_(graph.nodes.size(), no_register) {
  find_inherited_values();
}

// Children come after their parents, so one backward pass will do.
void RegisterAllocator::find_inherited_values() {
  std::vector<ir::BlockId> seen_in(graph_.nodes.size(), ir::no_block);
  for (auto id = graph_.order.rbegin(); id != graph_.order.rend(); ++id) {
    if (!graph_.is_child(*id)) continue;
    const auto need = [&](Ref value) {
      if (std::exchange(seen_in[value], *id) != *id) inherited_[*id].push_back(value);
    };
    for (const Ref ref : graph_.blocks[*id].nodes) {
      const ir::Node& node = graph_[ref];
      ir::for_each_use(node, need);
      if (graph_.is_child(node.successor())) {
        for (const Ref value : inherited_[node.successor()]) need(value);
      }
      seen_in[ref] = *id;
    }
  }
}

void RegisterAllocator::start_block(ir::BlockId block) {
  block_ = &graph_.blocks[block];
  held_ = arrival_state(block);
  survey(*block_);
  position_ = -1;
  finish_node();
}

RegisterAllocator::State RegisterAllocator::arrival_state(ir::BlockId id) {
  const ir::Block& block = graph_.blocks[id];
  if (graph_.is_child(id)) return std::move(*arrivals_[id]);
  if (graph_.is_join(id)) {
    if (!arrivals_[id]) arrivals_[id] = place_parameters(block, nullptr);
    return *arrivals_[id];
  }
  State state;
  for (const Ref parameter : block.parameters) {
    state.push_back({parameter, no_register, Location::frame(graph_[parameter].immediate)});
  }
  return state;
}

void RegisterAllocator::survey(const ir::Block& block) {
  for (const Held& held : held_) {
    last_use_[held.value] = -1;
    hints_[held.value] = no_register;
  }
  int position = 0;
  for (const Ref ref : block.nodes) {
    const ir::Node& node = graph_[ref];
    ir::for_each_use(node, [&](Ref value) { last_use_[value] = position; });
    if (graph_.is_child(node.successor())) {
      for (const Ref value : inherited_[node.successor()]) last_use_[value] = position;
    }
    ++position;
  }
  const ir::Node& end = graph_[block.nodes.back()];
  if (end.opcode == ir::Opcode::Jump) return hint_edge(*end.edge);
  for (std::size_t i = 0; i < std::min(end.inputs.size(), file_.arguments.size()); ++i) {
    hints_[end.inputs[i]] = file_.arguments[i];
  }
}

void RegisterAllocator::hint_edge(const ir::Edge& edge) {
  if (!graph_.is_join(edge.target) || !arrivals_[edge.target]) return;
  for (std::size_t i = 0; i < edge.registers.size(); ++i) {
    hints_[edge.registers[i].value] = (*arrivals_[edge.target])[i].reg;
  }
}

void RegisterAllocator::finish_node() {
  std::erase_if(held_, [this](const Held& held) { return dies_here(held.value); });
  pinned_ = pinned_floats_ = 0;
  ++position_;
}

bool RegisterAllocator::dies_here(Ref value) const { return last_use_[value] <= position_; }

bool RegisterAllocator::holds_doubles() const {
  return std::any_of(held_.begin(), held_.end(),
                     [this](const Held& held) { return graph_[held.value].is_double; });
}

const RegisterAllocator::Held* RegisterAllocator::find(Ref value) const {
  const auto found = std::find_if(held_.begin(), held_.end(),
                                  [&](const Held& held) { return held.value == value; });
  return found == held_.end() ? nullptr : &*found;
}

RegisterAllocator::Held* RegisterAllocator::find(Ref value) {
  return const_cast<Held*>(std::as_const(*this).find(value));
}

Location RegisterAllocator::register_location(const Held& held) const {
  return {graph_[held.value].is_double ? Location::Kind::FloatRegister : Location::Kind::Register,
          held.reg};
}

Location RegisterAllocator::locate(Ref value) const {
  if (graph_[value].is_constant()) return {Location::Kind::Constant, graph_[value].immediate};
  const Held* held = find(value);
  if (held == nullptr) throw std::logic_error("a value is used where it is not live");
  return held->reg != no_register ? register_location(*held) : held->home;
}

int RegisterAllocator::use(Ref value) {
  const Location source = locate(value);
  if (source.kind == Location::Kind::Constant) {
    const int reg = temporary();
    emit_({{Location::Kind::Register, reg}, source});
    return reg;
  }
  const bool is_double = graph_[value].is_double;
  Held& held = *find(value);
  if (held.reg == no_register) {
    held.reg = take_register(is_double, hints_[value]);
    emit_({register_location(held), source});
  }
  pinned(is_double) |= 1U << held.reg;
  return held.reg;
}

int RegisterAllocator::temporary() { return take_register(false, no_register); }

int RegisterAllocator::define(Ref result, bool may_overwrite_inputs) {
  const bool is_double = graph_[result].is_double;
  int hint = hints_[result];
  if (may_overwrite_inputs) {
    std::erase_if(held_, [&](const Held& held) {
      if (!dies_here(held.value) || graph_[held.value].is_double != is_double) return false;
      if (held.reg == no_register) return false;
      pinned(is_double) &= ~(1U << held.reg);
      if (hint == no_register) hint = held.reg;
      return true;
    });
  }
  const int reg = take_register(is_double, hint);
  held_.push_back({result, reg});
  return reg;
}

void RegisterAllocator::define_in_place(Ref result, Ref input) {
  Held& held = *find(input);
  held = {result, held.reg};
}

// With none free, it evicts the value whose next use is furthest off.
int RegisterAllocator::take_register(bool is_double, int hint) {
  std::uint32_t taken = pinned(is_double);
  const auto is_rival = [&](const Held& held) {
    return held.reg != no_register && graph_[held.value].is_double == is_double;
  };
  for (const Held& held : held_) taken |= is_rival(held) ? 1U << held.reg : 0;
  const auto is_free = [&](int reg) { return reg != no_register && (taken >> reg & 1) == 0; };
  const std::span<const int> all = is_double ? file_.floating : file_.general;
  const auto free = std::find_if(all.begin(), all.end(), is_free);
  int reg = is_free(hint) ? hint : free != all.end() ? *free : no_register;
  if (reg == no_register) {
    Held* victim = nullptr;
    std::size_t furthest = 0;
    for (Held& held : held_) {
      if (!is_rival(held) || (pinned(is_double) >> held.reg & 1) != 0) continue;
      // One that has a home leaves without a store.
      const std::size_t distance = next_use(held.value) * (held.home.is_memory() ? 3 : 2);
      if (victim == nullptr || distance > furthest) {
        victim = &held;
        furthest = distance;
      }
    }
    reg = victim->reg;
    evict(*victim);
  }
  pinned(is_double) |= 1U << reg;
  return reg;
}

// In nodes from this one. An edge does not count, since it takes a value from anywhere.
std::size_t RegisterAllocator::next_use(Ref value) const {
  constexpr std::size_t horizon = 32;
  const auto rest = std::span(block_->nodes).subspan(static_cast<std::size_t>(position_));
  for (std::size_t distance = 0; distance < std::min(horizon, rest.size()); ++distance) {
    const std::vector<Ref>& inputs = graph_[rest[distance]].inputs;
    if (std::find(inputs.begin(), inputs.end(), value) != inputs.end()) return distance;
  }
  return horizon;
}

void RegisterAllocator::evict(Held& held) {
  if (!held.home.is_memory()) {
    std::bitset<most_spills> is_taken;
    for (const Held& other : held_) {
      if (other.home.kind != Location::Kind::Spill) continue;
      is_taken.set(static_cast<std::size_t>(other.home.index));
    }
    std::size_t slot = 0;
    while (slot < most_spills && is_taken[slot]) ++slot;
    if (slot == most_spills) throw std::length_error("too many values are live");
    held.home = {Location::Kind::Spill, static_cast<std::int64_t>(slot)};
    emit_({held.home, register_location(held)});
  }
  held.reg = no_register;
}

void RegisterAllocator::empty_registers() {
  std::erase_if(held_, [this](const Held& held) { return dies_here(held.value); });
  for (Held& held : held_) {
    if (held.reg != no_register) evict(held);
  }
  pinned_ = pinned_floats_ = 0;
}

}  // namespace pupil::native
