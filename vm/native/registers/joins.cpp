// The part of the RegisterAllocator that carries values from one block to another.

#include <algorithm>
#include <array>
#include <numeric>

#include "vm/native/registers/allocator.h"

namespace pupil::native {

Location RegisterAllocator::input_location(std::size_t index, std::int64_t first) const {
  if (index < file_.arguments.size()) return {Location::Kind::Register, file_.arguments[index]};
  return Location::frame(first + static_cast<std::int64_t>(index));
}

void RegisterAllocator::receive(ir::Ref parameter, int reg) {
  if (Held* held = find(parameter)) *held = {parameter, reg};
}

std::vector<Move> RegisterAllocator::follow(const ir::Edge& edge) {
  const ir::Block& block = graph_.blocks[edge.target];
  std::optional<State>& arrival = arrivals_[edge.target];
  if (block.kind == ir::Block::Kind::Child) {
    arrival = held_;
    return {};
  }
  if (block.kind == ir::Block::Kind::Join && !arrival) arrival = place_parameters(block, &edge);
  std::vector<Move> moves;
  for (std::size_t i = 0; i < edge.registers.size(); ++i) {
    const auto [where, value] = edge.registers[i];
    // A landing finds everything in the frame.
    const Held wanted = arrival ? (*arrival)[i] : Held{value, no_register, Location::frame(where)};
    const Held* held = find(value);
    const Location from = locate(value);
    if (wanted.reg != no_register && register_location(wanted) != from) {
      moves.push_back({register_location(wanted), from});
    }
    if (wanted.home.is_memory() && (held == nullptr || held->home != wanted.home)) {
      moves.push_back({wanted.home, from});
    }
  }
  return moves;
}

// Values stay where `edge`, if there is one, has them. But a loop gives the registers to those that
// it reads most, and leaves in the frame those that it would only save again around each call.
RegisterAllocator::State RegisterAllocator::place_parameters(const ir::Block& block,
                                                             const ir::Edge* edge) const {
  constexpr std::size_t spare_registers = 2;
  const bool is_loop = !block.loop_uses.empty();
  const auto where = [&](std::size_t i) { return graph_[block.parameters[i]].immediate; };
  const auto use_of = [&](std::size_t i) {
    return is_loop ? block.loop_uses[static_cast<std::size_t>(where(i))] : ir::LoopUse();
  };
  std::vector<std::size_t> ranking(block.parameters.size());
  std::iota(ranking.begin(), ranking.end(), 0);
  if (is_loop) {
    std::stable_sort(ranking.begin(), ranking.end(), [&](std::size_t x, std::size_t y) {
      return use_of(x).reads > use_of(y).reads;
    });
  }

  State state(block.parameters.size());
  std::vector<std::size_t> waiting;  // for any free register
  std::array<std::uint32_t, 2> taken = {};
  std::array<std::size_t, 2> room = {file_.general.size() - (is_loop ? spare_registers : 0),
                                     file_.floating.size() - spare_registers};
  std::int64_t spills = 0;
  for (const std::size_t i : ranking) {
    const bool is_double = graph_[block.parameters[i]].is_double;
    const Held* now = edge != nullptr ? find(edge->registers[i].value) : nullptr;
    const bool has_register = now != nullptr && now->reg != no_register;
    const Location slot = Location::frame(where(i));
    const bool is_saved = now != nullptr && now->home == slot && !use_of(i).is_written;
    const bool waits_out_calls = block.loop_calls && block.pc > 0 && !use_of(i).is_written;
    const bool wants_register =
        is_double || (!waits_out_calls && (has_register || !is_saved || use_of(i).reads > 0));
    state[i] = {block.parameters[i], no_register, is_saved && !is_double ? slot : Location()};
    if (!wants_register || room[is_double] == 0) {
      state[i].home = is_double ? Location{Location::Kind::Spill, spills++} : slot;
      continue;
    }
    --room[is_double];
    if (has_register && (taken[is_double] >> now->reg & 1) == 0) {
      state[i].reg = now->reg;
      taken[is_double] |= 1U << now->reg;
    } else {
      waiting.push_back(i);
    }
  }
  for (const std::size_t i : waiting) {
    const bool is_double = graph_[block.parameters[i]].is_double;
    const std::span<const int> all = is_double ? file_.floating : file_.general;
    state[i].reg = *std::find_if(all.begin(), all.end(),
                                 [&](int reg) { return (taken[is_double] >> reg & 1) == 0; });
    taken[is_double] |= 1U << state[i].reg;
  }
  return state;
}

}  // namespace pupil::native
