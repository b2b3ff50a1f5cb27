#pragma once

#include "tools/grade/marking/failure.h"
#include "tools/grade/marking/loader.h"

namespace pupil {

// One machine, reused for every submission, that holds a solution and the suite loaded on top of
// it. If the suite compares with the reference, it also holds that, with a second copy of the
// suite on top, so that one expression can be evaluated on either side.
class TestBed {
 public:
  explicit TestBed(const Assignment& assignment) : assignment_(assignment) {
    machine_.native.set_policy(assignment.options().native_policy);
  }

  // Forgets the last solution. Both throw an Error if constants do not fit in memory. The programs
  // must last until the next solution is loaded.
  void load_solution(const Program& program, Progress* progress);
  void load_suite(const Suite& suite, Progress* progress);

  // Returns to the state that loading left, with the test's own limits and seed.
  void begin_test(Allowance allowance, std::uint64_t seed);

  // Calls an expression's function in one of the two copies of the suite.
  Outcome call(const Loaded& suite, const SuiteExpression& expression,
               std::span<const Value> arguments);

  // Finds the true cause of an error: for an undefined name, why it has no value.
  Verdict diagnose(Error error, Allowance allowance) const;

  Machine& machine() { return machine_; }
  std::uint32_t function_of(const SuiteExpression& expression) const {
    return first_function_ + expression.function;
  }
  const Loaded& solution() const { return solution_; }
  const Loaded& solution_suite() const { return solution_suite_; }
  const Loaded& reference_suite() const { return reference_suite_; }

 private:
  void load(const Program& program, const Unit* provider, Loaded& loaded, Progress* progress);
  Verdict diagnose_undefined(std::string_view name) const;

  const Assignment& assignment_;
  Machine machine_;
  std::uint32_t first_function_ = 0;
  // While the machine has captured this many continuations, none exists.
  std::uint64_t harmless_captures_ = 0;
  bool loading_captured_ = false;
  Loaded solution_;
  Loaded solution_suite_;
  Loaded reference_;
  Loaded reference_suite_;
};

}  // namespace pupil
