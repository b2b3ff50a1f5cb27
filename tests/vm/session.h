#pragma once

#include <deque>
#include <stdexcept>
#include <string>

#include "compiler/compile.h"
#include "runtime/print/printer.h"
#include "vm/machine.h"

namespace pupil::testing {

inline Program compile_scheme(const std::string& source, const CompileOptions& options = {}) {
  Compiled compiled = compile("test.scm", source, options);
  if (compiled.has_errors()) throw std::runtime_error(compiled.diagnostics[0].message);
  return std::move(compiled.program);
}

// A machine, and the programs that it has loaded.
class Session {
 public:
  // Runs every form, and gives the last value as text, or the first error's message.
  std::string run(Program program) {
    unit = &machine.load(programs_.emplace_back(std::move(program)));
    std::string last;
    for (const Form& form : unit->program->forms) {
      const Outcome outcome = machine.run_form(*unit, form);
      last = describe(outcome);
      if (outcome.error) break;
    }
    return last;
  }
  std::string run(const std::string& source) { return run(compile_scheme(source)); }

  std::string call(std::string_view name) {
    return describe(machine.call(machine.global(*unit, unit->find_export(name).value())));
  }

  Machine machine;
  const Unit* unit = nullptr;

 private:
  std::string describe(const Outcome& outcome) const {
    return outcome.error ? outcome.error->message : show(machine, outcome.value);
  }

  std::deque<Program> programs_;
};

}  // namespace pupil::testing
