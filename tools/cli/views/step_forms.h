// `step` and `steps` in a program that is being run.
#pragma once

#include "tools/cli/console.h"
#include "tools/steps/text_view.h"
#include "vm/machine.h"

namespace pupil {

// The underlining that suits the console. `otherwise` is for a file or a pipe.
Underlining underlining_for(const Console& console, Underlining otherwise);

// Writes the traces of a Step form to `output`, which leads to the console: a RunListener's `step`.
// If the output leads nowhere else and the console is a terminal, it underlines, and `step` waits
// for Enter. An error in a trace ends that trace only; running out of a limit is thrown as an
// Error.
void show_step_form(Machine& machine, const Unit& unit, const Form& form, Output& output,
                    Console& console, bool only_to_console = true);

}  // namespace pupil
