#pragma once

#include <cstdint>
#include <vector>

namespace pupil::native {

// Where native code keeps a value.
struct Location {
  enum class Kind : std::uint8_t {
    None,
    Register,       // of the processor
    FloatRegister,  // likewise
    Frame,          // a register of the VM, in its frame
    Spill,          // one of Scratch::spills
    Constant,       // `index` is the word itself
  };

  Kind kind = Kind::None;
  std::int64_t index = 0;

  static Location frame(std::int64_t where) { return {Kind::Frame, where}; }
  bool is_memory() const { return kind == Kind::Frame || kind == Kind::Spill; }
  friend bool operator==(const Location&, const Location&) = default;
};

struct Move {
  Location to;
  Location from;
};

// Moves that do one by one what these would do all at once. A cycle is broken through `spare`.
std::vector<Move> sequence_moves(std::vector<Move> moves, Location spare);

}  // namespace pupil::native
