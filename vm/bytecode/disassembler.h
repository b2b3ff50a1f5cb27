#pragma once

#include <string>

#include "vm/bytecode/program.h"

namespace pupil {

// A listing of the forms and functions, for people.
std::string disassemble(const Program& program);

// One function's instructions, one a line.
std::string disassemble(const Program& program, const Function& function);

}  // namespace pupil
