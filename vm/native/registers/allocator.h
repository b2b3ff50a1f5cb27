// Register allocation for any processor, done in one forward pass as the code is emitted.
//
// A live value may have a register, a home in memory, or both. Its home is the slot of the frame
// that it came from, or else a spill slot once it has been evicted. The frame is written only on
// the way to a join, a call or an exit, so a home stays good for a whole tree of blocks.
//
// A child block starts as its parent left off. The first edge to a join says where its parameters
// are, and the later ones move their values there.
#pragma once

#include <functional>
#include <optional>
#include <span>

#include "vm/native/ir/graph.h"
#include "vm/native/registers/location.h"

namespace pupil::native {

// The processor's registers that may hold values, by their numbers.
struct RegisterFile {
  std::span<const int> general;    // in the order in which to hand them out
  std::span<const int> floating;   // likewise
  std::span<const int> arguments;  // for a function's first inputs; the rest are in its frame
};

class RegisterAllocator {
 public:
  static constexpr std::size_t most_spills = 384;

  // `emit` gets the loads and spills that allocation needs. It must keep the processor's flags.
  RegisterAllocator(const ir::Graph& graph, const RegisterFile& file,
                    std::function<void(Move)> emit);

  void start_block(ir::BlockId block);
  // Says that a parameter of a start or a landing is in a register, and not in the frame.
  void receive(ir::Ref parameter, int reg);
  int preferred_register(ir::Ref value) const {
    return hints_[value] != no_register ? hints_[value] : file_.general.front();
  }
  // Ends a node: its registers may now be taken, and the values that it used last are forgotten.
  void finish_node();

  // The best place to read a value from.
  Location locate(ir::Ref value) const;
  // These give registers that the current node keeps to its end.
  int use(ir::Ref value);
  int temporary();
  // A register for the result. If the node reads all its inputs first, it may be one of theirs.
  int define(ir::Ref result, bool may_overwrite_inputs);
  // Gives the result the register of an input that dies here.
  void define_in_place(ir::Ref result, ir::Ref input);
  bool dies_here(ir::Ref value) const;
  bool holds_doubles() const;
  // Puts every value that outlives the current node in memory, before a call of C++.
  void empty_registers();

  // The moves, to be done at once, that take an edge to a block.
  std::vector<Move> follow(const ir::Edge& edge);
  // Where a function expects an input, when its frame starts at register `first` of this one.
  Location input_location(std::size_t index, std::int64_t first) const;

 private:
  static constexpr int no_register = -1;

  struct Held {
    ir::Ref value = 0;
    int reg = no_register;
    Location home = {};
  };
  using State = std::vector<Held>;

  // In allocator.cpp.
  void find_inherited_values();
  void survey(const ir::Block& block);
  void hint_edge(const ir::Edge& edge);
  State arrival_state(ir::BlockId block);
  Held* find(ir::Ref value);
  const Held* find(ir::Ref value) const;
  Location register_location(const Held& held) const;
  std::uint32_t& pinned(bool is_double) { return is_double ? pinned_floats_ : pinned_; }
  int take_register(bool is_double, int hint);
  std::size_t next_use(ir::Ref value) const;
  void evict(Held& held);

  // In joins.cpp.
  State place_parameters(const ir::Block& block, const ir::Edge* edge) const;

  const ir::Graph& graph_;
  const RegisterFile& file_;
  std::function<void(Move)> emit_;
  std::vector<std::vector<ir::Ref>> inherited_;  // by each child, from its ancestors
  std::vector<std::optional<State>> arrivals_;   // how each block starts, once that is settled
  std::vector<int> last_use_;                    // of each value, as an index in the current block
  std::vector<int> hints_;                       // the register that each is wanted in next
  const ir::Block* block_ = nullptr;
  int position_ = 0;  // of the current node
  State held_;
  std::uint32_t pinned_ = 0;
  std::uint32_t pinned_floats_ = 0;
};

}  // namespace pupil::native
