#include "tools/cli/execute.h"

#include "tools/cli/machine_limits.h"
#include "tools/cli/run_page.h"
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
  ConsoleListener(const Compiled& compiled, const Surroundings& surroundings,
                  const Deadline& deadline)
      : compiled_(compiled), surroundings_(surroundings), deadline_(deadline) {}

  void stopped(const Error& error) override {
    Error shown = error;
    if (error.kind == ErrorKind::Interrupted && deadline_.has_passed()) {
      shown.note = "the time given by --timeout ran out";
    }
    const ProgramFile& file = surroundings_.file;
    surroundings_.console.report(
        render(shown, file.is_bytecode() ? file.archived_sources() : compiled_.sources,
               file.render_options()));
  }

  void assertion_failed(Machine& machine, const FailedAssertion& failure) override {
    RunListener::assertion_failed(machine, failure);
    if (surroundings_.page != nullptr && failure.mismatch && failure.mismatch->pictures) {
      const Mismatch::Pictures& pictures = *failure.mismatch->pictures;
      surroundings_.page->add_comparison(pictures.actual, pictures.expected);
    }
  }

  void step(Machine& /*machine*/, const Unit& /*unit*/, const Form& /*form*/) override {
    throw Error("step is not built yet");
  }

 private:
  const Compiled& compiled_;
  const Surroundings& surroundings_;
  const Deadline& deadline_;
};

}  // namespace

ExitStatus execute(Machine& machine, const Compiled& compiled, const Surroundings& surroundings) {
  NoticeOutput notices(surroundings.console);
  machine.set_output(&surroundings.output);
  machine.set_notices(&notices);
  apply_limits(machine, surroundings.options);
  const Deadline deadline(machine, surroundings.options);
  ConsoleListener listener(compiled, surroundings, deadline);

  bool succeeded = false;
  try {
    succeeded = run_program(machine, machine.load(compiled.program), listener).succeeded();
  } catch (const Error& error) {
    listener.stopped(error);  // The constants did not fit in memory.
  }
  machine.set_notices(nullptr);
  return succeeded ? ExitStatus::Success : ExitStatus::ProgramFailed;
}

}  // namespace pupil
