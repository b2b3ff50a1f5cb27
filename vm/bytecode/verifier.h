#pragma once

#include "vm/bytecode/program.h"

namespace pupil {

// Makes a program that came from a file safe to load and run, or throws BytecodeError.
//
// It checks that every index is in range, that control cannot leave a function but by a call or a
// return, and that every cycle spends fuel. It sizes each frame, and counts the constants, from the
// code and data themselves. It does not follow types: each instruction checks the values that it
// gets.
void verify(Program& program);

}  // namespace pupil
