#pragma once

#include <span>

#include "vm/instruction.h"

namespace pupil {

class Machine;

class Interpreter {
 public:
  // Runs from the machine's program counter until the stack is empty or a twin yields. Throws
  // Error.
  static void run(Machine& machine);

  // The addresses that threaded code holds.
  static const void* handler_of(Op op);
  // The handler of the longest superinstruction that `code` starts with, or of its first opcode.
  static const void* fused_handler_of(std::span<const Instruction> code);
  static const void* unpack_handler(std::uint32_t captures);
  static const void* stub_handler();
  // Reports an instruction to the machine's profiler, and then runs it.
  static const void* profiling_handler();

 private:
  // Without a machine, it gives its table of labels, which no other function can name.
  static const void* const* dispatch(Machine* machine);
  static const void* label(std::size_t index);
};

}  // namespace pupil
