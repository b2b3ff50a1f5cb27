// The commands. Each has a file of its own name, in which it declares its arguments, parses them
// and does its work. Any std::exception that it throws is printed and gives `Unusable`.
#pragma once

#include "tools/cli/arguments.h"
#include "tools/cli/console.h"

namespace pupil {

enum class ExitStatus {
  Success = 0,
  ProgramFailed = 1,  // An error in the program, or a failed assertion.
  Unusable = 2,       // Wrong usage, an input that cannot be used, or output that was lost.
};

ExitStatus run_command(Arguments& arguments, Console& console);
ExitStatus compile_command(Arguments& arguments, Console& console);
ExitStatus disasm_command(Arguments& arguments, Console& console);
ExitStatus source_command(Arguments& arguments, Console& console);
ExitStatus step_command(Arguments& arguments, Console& console);
ExitStatus design_command(Arguments& arguments, Console& console);
ExitStatus profile_command(Arguments& arguments, Console& console);
ExitStatus repl_command(Arguments& arguments, Console& console);
ExitStatus grade_command(Arguments& arguments, Console& console);
ExitStatus merge_command(Arguments& arguments, Console& console);

}  // namespace pupil
