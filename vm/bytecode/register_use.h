#pragma once

#include "vm/bytecode/program.h"

namespace pupil {

// How many registers a function's code needs. The compiler and the verifier both size frames with
// this, so no instruction can name a register outside its frame. Its operands must be in range.
std::int64_t registers_needed(const Program& program, const Function& function);

}  // namespace pupil
