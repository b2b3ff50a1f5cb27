#include "vm/bytecode/liveness.h"

#include <algorithm>

#include "vm/bytecode/register_use.h"

namespace pupil {

// Only loops jump backwards, so each backward pass settles one more depth of loops.
Liveness::Liveness(const Program& program, const Function& function)
    : words_(function.registers / word_bits + 1), bits_(words_ * function.code_size) {
  const std::span<const Instruction> code = program.code_of(function);
  const bool has_loop = std::any_of(code.begin(), code.end(),
                                    [](const Instruction& each) { return each.op == Op::Loop; });
  bool has_changed = false;
  do {
    has_changed = false;
    for (std::size_t offset = code.size(); offset-- > 0;) {
      has_changed = update(program, code[offset], offset) || has_changed;
    }
  } while (has_changed && has_loop);
}

bool Liveness::update(const Program& program, const Instruction& instruction, std::size_t offset) {
  const std::array<Operand, 3>& kinds = info_of(instruction.op).operands;
  std::uint64_t* const own = &bits_[offset * words_];
  const auto include_successor = [&](std::ptrdiff_t distance) {
    const std::uint64_t* other = own + distance * static_cast<std::ptrdiff_t>(words_);
    for (std::size_t word = 0; word < words_; ++word) next_[word] |= other[word];
  };
  const auto word_of = [&](std::int64_t where) -> std::uint64_t& {
    return next_[static_cast<std::size_t>(where) / word_bits];
  };
  const auto bit_of = [](std::int64_t where) {
    return std::uint64_t{1} << static_cast<std::size_t>(where) % word_bits;
  };

  next_.assign(words_, 0);
  if (!ends_flow(instruction.op)) include_successor(1);
  if (kinds[2] == Operand::Ahead || kinds[2] == Operand::Back) {
    include_successor(instruction.operands[2]);
  }
  const std::int32_t first = instruction.operands[0];
  if (kinds[0] == Operand::Out) word_of(first) &= ~bit_of(first);
  if (kinds[0] == Operand::Window) {
    word_of(first) &= bit_of(first) - 1;
    std::fill(&word_of(first) + 1, next_.data() + words_, 0);
  }
  for_each_read(program, instruction, [&](std::int32_t where) { word_of(where) |= bit_of(where); });

  if (std::equal(next_.begin(), next_.end(), own)) return false;
  std::copy(next_.begin(), next_.end(), own);
  return true;
}

}  // namespace pupil
