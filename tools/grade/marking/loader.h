#pragma once

#include <vector>

#include "tools/grade/marking/assignment.h"
#include "tools/grade/marking/progress.h"
#include "vm/machine.h"

namespace pupil {

struct FailedForm {
  const Form* form;
  Error error;
};

// A program whose top-level forms have run.
struct Loaded {
  const Unit* unit = nullptr;
  std::vector<FailedForm> failures;
  std::size_t forms_passed = 0;

  // Why a top-level name has no value.
  const FailedForm* failed_definition(std::string_view name) const;
  bool is_broken(std::string_view name) const;
  bool imports(std::string_view name) const;
};

// Runs the top-level forms of one program, and goes on after any that fails. Each has its own fuel,
// until they have used up a budget between them; the rest then get enough for a simple definition.
class Loader {
 public:
  // Sets the machine's memory limit, language and random seed for the program.
  Loader(Machine& machine, const Program& program, Allowance allowance, std::uint64_t seed);

  // Links the program and runs all but its assertions and steps. Throws as Machine::load does.
  void load(std::span<const Unit* const> providers, Loaded& loaded);
  // The same in parts: it links the program, and then goes on until it has passed `end` forms.
  void link(std::span<const Unit* const> providers, Loaded& loaded);
  void run_forms(Loaded& loaded, std::size_t end);
  // Makes each form of load() a stage of this phase.
  void report_to(Progress* progress, Phase phase) {
    progress_ = progress;
    phase_ = phase;
  }

  Outcome run(const Unit& unit, const Form& form);
  Outcome call(Value function);

 private:
  void refuel();
  Outcome account(Outcome outcome);

  Machine& machine_;
  const Program& program_;
  Allowance allowance_;
  std::uint64_t budget_;
  Progress* progress_ = nullptr;
  Phase phase_ = Phase::Loading;
};

const Program& empty_program();

// False for assertions, checks, steps and submodules.
bool is_part_of_loading(const Form& form);

// The fuel for all the top-level forms of a program together.
std::uint64_t loading_budget(Allowance allowance);

// Lets the machine use this much memory beyond what it holds now.
void allow_memory(Machine& machine, std::size_t bytes);

// The error that stands for a stage that ended a worker.
Error error_of(const Casualty& casualty);

// Puts an error of a program that had this allowance in the words of a report.
Status status_of(const Error& error);
std::string describe(const Error& error, Allowance allowance);

}  // namespace pupil
