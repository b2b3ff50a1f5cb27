#pragma once

#include <cstdint>

#include "vm/instruction.h"

namespace pupil {

// An instruction as the interpreter runs it. The linker has put the address of its handler first,
// tagged its integers, turned its constants and globals into cells of the machine, and turned its
// jumps and known callees into distances in bytes.
struct Threaded {
  const void* handler;
  std::int32_t a;
  std::int32_t b;
  std::int32_t c;
  std::uint16_t builtin;  // of the Origin
  Op op;
};

}  // namespace pupil
