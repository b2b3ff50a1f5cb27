#pragma once

#include <span>

#include "tools/cli/commands/commands.h"

namespace pupil {

// Does what the words after the program's name ask for. Throws nothing.
ExitStatus run_command_line(std::span<char* const> words, Console& console);

}  // namespace pupil
