#pragma once

#include <span>

#include "vm/interpreter/threaded.h"

namespace pupil {

class Machine;

class Interpreter {
 public:
  // Runs from the machine's program counter until the stack is empty or a twin yields. Throws
  // Error.
  static void run(Machine& machine);

  // The addresses that threaded code holds.
  // Gives each instruction the handler of the longest superinstruction that starts there, or else
  // that of its opcode. The operands must be linked already.
  static void choose_handlers(std::span<Threaded> code);
  static const void* plain_handler(Op op);
  // Shows an instruction to the native tier, which may run it and more.
  static const void* native_handler();
  static const void* unpack_handler(std::uint32_t captures);
  static const void* stub_handler();
  // Reports an instruction to the machine's profiler, and then runs it.
  static const void* profiling_handler();

 private:
  // Without a machine, it gives its table of labels, which no other function can name.
  static const void* const* dispatch(Machine* machine);
};

}  // namespace pupil
