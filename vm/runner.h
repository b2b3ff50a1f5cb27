// Runs a loaded program as `pupil run` does: its forms in order, printing their values, and then
// its deferred assertions and their summary. What it prints goes to the machine's output.
#pragma once

#include <optional>
#include <string>

#include "vm/checks/assertions.h"
#include "vm/machine.h"

namespace pupil {

// One test that did not pass. It has either a mismatch or an error.
struct FailedAssertion {
  std::string file;
  Position position;
  std::optional<Mismatch> mismatch;
  std::optional<Error> error;
  // The lines that `pupil run` prints for it.
  RichText report;
};

class RunListener {
 public:
  virtual ~RunListener() = default;

  // A top-level error has stopped the program. The assertions above it are still to come.
  virtual void stopped(const Error& error) = 0;
  // Comes after the line with the counts. By default it writes the report to the machine's output.
  virtual void assertion_failed(Machine& machine, const FailedAssertion& failure);
  // Shows the traces of a Step form. An Error that it throws stops the program.
  virtual void step(Machine& machine, const Unit& unit, const Form& form) = 0;
};

struct RunSummary {
  bool stopped = false;  // by a top-level error
  std::size_t tests = 0;
  std::size_t failed_tests = 0;
  std::uint64_t failed_checks = 0;  // of rackunit, during this run

  bool succeeded() const { return !stopped && failed_tests == 0 && failed_checks == 0; }
};

// Also sets the machine's language to the program's. Never throws an Error.
RunSummary run_program(Machine& machine, const Unit& unit, RunListener& listener);

}  // namespace pupil
