#pragma once

#include "vm/bytecode/program.h"

namespace pupil {

// How many registers a function's code needs. The compiler and the verifier both size frames with
// this, so no instruction can name a register outside its frame. Its operands must be in range.
std::int64_t registers_needed(const Program& program, const Function& function);

// One past the last register of the run, if any, that the instruction reads.
std::int64_t end_of_run(const Program& program, const Instruction& instruction);

// Calls `action` with each register that a verified instruction reads.
template <typename Action>
void for_each_read(const Program& program, const Instruction& instruction, Action action) {
  std::int32_t first_of_run = 0;
  for (std::size_t i = 0; i < instruction.operands.size(); ++i) {
    const Operand kind = info_of(instruction.op).operands[i];
    if (kind == Operand::Reg) action(instruction.operands[i]);
    if (kind == Operand::First) first_of_run = instruction.operands[i];
    if (kind == Operand::Window) first_of_run = instruction.operands[i] + 1;
  }
  const std::int64_t end = end_of_run(program, instruction);
  for (std::int32_t where = first_of_run; where < end; ++where) action(where);
}

}  // namespace pupil
