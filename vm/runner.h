// Runs a loaded program as `pupil run` does: its forms in order, printing their values, and then
// its deferred assertions and their summary. What it prints goes to the machine's output.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "vm/checks/trial.h"

namespace pupil {

// One test that did not pass.
struct FailedAssertion : Finding {
  const AssertionForm* form = nullptr;
  std::size_t test = 0;  // which of the form's tests it is
  std::size_t test_count = 1;
  std::string file = {};
  Position position = {};
  RichText report = {};  // the lines that `pupil run` prints for it
};

// The order in which any run takes a program's forms: its assertions wait until the rest have run.
class FormRunner : protected Trial {
 protected:
  FormRunner(Machine& machine, const Unit& unit)
      : Trial(machine, unit.program->language), unit_(unit), program_(*unit.program) {}
  ~FormRunner() = default;

  void run_forms();
  // Those that run_forms() got as far as.
  void run_assertions();
  std::string file_of(const Form& form) const;

  virtual void run_immediate(const Form& form) = 0;
  virtual Outcome call(Value function) = 0;
  virtual void record_failure(FailedAssertion failure) = 0;

  const Unit& unit_;
  const Program& program_;
  const Form* form_ = nullptr;  // the one in progress
  std::vector<const Form*> assertions_;
  std::size_t passed_ = 0;
  bool has_seen_enough_ = false;

 private:
  Outcome evaluate(std::size_t operand) final;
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

// The pieces of a report.
std::string describe_place(const std::string& file, Position position);
std::string describe_error(const Error& error);
std::string describe_counts(std::string_view noun, std::uint64_t passed, std::uint64_t failed);
std::string describe_success(std::size_t tests);

}  // namespace pupil
