#pragma once

#include <bit>
#include <cstdint>
#include <vector>

#include "vm/bytecode/program.h"

namespace pupil {

// Which registers of a function may still be read when each of its instructions starts. An
// instruction is named by its offset in the function.
class Liveness {
 public:
  Liveness(const Program& program, const Function& function);

  bool is_live(std::uint32_t offset, std::int32_t where) const {
    const auto index = static_cast<std::size_t>(where);
    return (bits_[offset * words_ + index / word_bits] >> index % word_bits & 1) != 0;
  }

  // Calls `action` with each live register, in ascending order.
  template <typename Action>
  void for_each_live(std::uint32_t offset, Action action) const {
    for (std::size_t word = 0; word < words_; ++word) {
      for (std::uint64_t rest = bits_[offset * words_ + word]; rest != 0; rest &= rest - 1) {
        action(static_cast<std::int32_t>(word * word_bits) + std::countr_zero(rest));
      }
    }
  }

 private:
  static constexpr std::size_t word_bits = 64;

  bool update(const Program& program, const Instruction& instruction, std::size_t offset);

  std::size_t words_;                // in the set of one instruction
  std::vector<std::uint64_t> bits_;  // those sets, one after another
  std::vector<std::uint64_t> next_;  // the set that update() is working out
};

}  // namespace pupil
