#include "tools/cli/views/step_forms.h"

#include <unistd.h>

namespace pupil {
namespace {

// Reads a line from the terminal. The end of input, or a line with `a` for all, ends the waiting.
TextView::Pause wait_for_enter(bool& waits) {
  TextView::Pause pause;
  for (char typed = 0; typed != '\n';) {
    const ssize_t count = read(STDIN_FILENO, &typed, 1);
    if (count <= 0) {
      waits = false;
      return {.goes_on = count == 0};
    }
    pause.goes_on = pause.goes_on && typed != 'q';
    waits = waits && typed != 'a';
  }
  pause.left_blank_line = true;
  return pause;
}

// Whether the error is the whole program's, and not just this trace's.
bool stops_program(const Machine& machine, const Error& error) {
  return error.kind == ErrorKind::Interrupted ||
         (error.kind == ErrorKind::Fuel && machine.fuel_used() == machine.fuel());
}

}  // namespace

Underlining underlining_for(const Console& console, Underlining otherwise) {
  if (console.out.wants_colour()) return Underlining::Escapes;
  return console.out.is_terminal() ? Underlining::Rows : otherwise;
}

void show_step_form(Machine& machine, const Unit& unit, const Form& form, Output& output,
                    Console& console, bool only_to_console) {
  trace::Tracer tracer(machine);
  const trace::StepForm& request = tracer.step_form(unit, form);
  bool waits =
      request.waits && only_to_console && console.out.is_terminal() && isatty(STDIN_FILENO) != 0;
  if (waits)
    console.report("Press Enter for each step, a and Enter for all, or q and Enter to stop.\n");

  TextView view(output,
                only_to_console ? underlining_for(console, Underlining::None) : Underlining::None,
                [&](bool has_next) {
                  console.out.flush();
                  return waits && has_next ? wait_for_enter(waits) : TextView::Pause();
                });
  for (std::uint32_t index = 0; index < request.expression_count; ++index) {
    const trace::Ending ending =
        view.show(tracer, unit, request.first_function + index, {.hidden = request.hidden});
    if (ending.error && stops_program(machine, *ending.error)) throw Error(*ending.error);
  }
}

}  // namespace pupil
