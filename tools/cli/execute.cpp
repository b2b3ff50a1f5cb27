#include "tools/cli/execute.h"

#include "tools/cli/machine_limits.h"
#include "tools/cli/views/run_page.h"
#include "tools/cli/views/step_forms.h"
#include "vm/runner.h"

namespace pupil {
namespace {

class NoticeOutput final : public Output {
 public:
  explicit NoticeOutput(Console& console) : console_(console) {}
  void write(std::string_view text) override { console_.report(text); }

 private:
  Console& console_;
};

class ConsoleListener final : public RunListener {
 public:
  ConsoleListener(const std::deque<Source>& sources, const Surroundings& surroundings,
                  const Deadline& deadline)
      : sources_(sources), surroundings_(surroundings), deadline_(deadline) {}

  void stopped(const Error& error) override {
    Error shown = error;
    if (error.kind == ErrorKind::Interrupted && deadline_.has_passed()) {
      shown.note = "the time given by --timeout ran out";
    }
    const ProgramFile& file = surroundings_.file;
    surroundings_.console.report(render(
        shown, sources_.empty() ? file.archived_sources() : sources_, file.render_options()));
  }

  void assertion_failed(Machine& machine, const FailedAssertion& failure) override {
    RunListener::assertion_failed(machine, failure);
    if (surroundings_.page != nullptr && failure.mismatch && failure.mismatch->pictures) {
      const Mismatch::Pictures& pictures = *failure.mismatch->pictures;
      surroundings_.page->add_comparison(pictures.actual, pictures.expected);
    }
  }

  void step(Machine& machine, const Unit& unit, const Form& form) override {
    // The page gets a copy of the output, where a terminal's underlining would be noise.
    show_step_form(machine, unit, form, surroundings_.output, surroundings_.console,
                   surroundings_.page == nullptr);
  }

 private:
  const std::deque<Source>& sources_;
  const Surroundings& surroundings_;
  const Deadline& deadline_;
};

}  // namespace

ExitStatus execute(Machine& machine, const Compiled& compiled, const Surroundings& surroundings) {
  apply_limits(machine, surroundings.options);
  try {
    return execute(machine, machine.load(compiled.program), compiled.sources, surroundings);
  } catch (const Error& error) {
    surroundings.console.report(render(error, {}));  // The constants did not fit in memory.
    return ExitStatus::ProgramFailed;
  }
}

ExitStatus execute(Machine& machine, const Unit& unit, const std::deque<Source>& sources,
                   const Surroundings& surroundings) {
  NoticeOutput notices(surroundings.console);
  machine.set_output(&surroundings.output);
  machine.set_notices(&notices);
  const Deadline deadline(machine, surroundings.options);
  ConsoleListener listener(sources, surroundings, deadline);
  const bool succeeded = run_program(machine, unit, listener).succeeded();
  machine.set_notices(nullptr);
  return succeeded ? ExitStatus::Success : ExitStatus::ProgramFailed;
}

}  // namespace pupil
