#pragma once

#include "tools/grade/marking/failure.h"
#include "tools/grade/marking/loader.h"

namespace pupil {

struct SuiteCopy : Loaded {
  const Suite* suite = nullptr;
};

// One machine, reused for every submission, that holds a solution and the suite loaded on top of
// it. If the suite compares with the reference, it also holds that, with a second copy of the
// suite on top, so that one expression can be evaluated on either side.
class TestBed {
 public:
  explicit TestBed(const Assignment& assignment) : assignment_(assignment) {
    machine_.native.set_policy(assignment.options().native_policy);
  }

  // Forgets the last solution. Both throw an Error if constants do not fit in memory. The programs
  // must last until the next solution is loaded. A suite that holds the submission needs only an
  // empty solution.
  void load_solution(const Program& program, Progress* progress);
  void load_suite(const Suite& suite, Progress* progress);

  // The tests of the suite that is loaded. A copy of it for tracing has the assignment's own.
  const std::vector<SuiteTest>& tests() const {
    return (solution_suite_.suite->holds_submission ? *solution_suite_.suite : assignment_.suite())
        .tests;
  }

  // Sets up a test's state, with its own limits and seed. That is the state which loading left; or
  // if the tests run in order, what the last one left, after the forms that stand between the two.
  void begin_test(std::size_t index, Allowance allowance, std::uint64_t seed);
  // For tests that run in order: does that much of begin_test(), with each form as a stage.
  void run_forms_before(std::size_t index, Progress* progress);
  // Returns to the state that loading left.
  void start_over();
  // The test after the last one that was begun since then.
  std::size_t next_test() const { return next_test_; }
  // Whether running a test again would only use up its limits again.
  std::vector<bool>::reference is_exhausting(std::size_t test) { return exhausting_[test]; }

  // Calls an expression's function in one of the two copies of the suite.
  Outcome call(const SuiteCopy& copy, const SuiteExpression& expression,
               std::span<const Value> arguments);
  // The same, but a result that came back in the proper way is a pair of the token and the value.
  Outcome call_with_token(const SuiteCopy& copy, const SuiteExpression& expression, Value token,
                          std::span<const Value> arguments);
  static Error escape_error();

  // Finds the true cause of an error: for an undefined name, why it has no value.
  Verdict diagnose(Error error, Allowance allowance) const;

  Machine& machine() { return machine_; }
  std::uint32_t function_of(const SuiteExpression& expression) const {
    return solution_suite_.suite->first_function + expression.function;
  }
  const Loaded& solution() const { return solution_; }
  const SuiteCopy& solution_suite() const { return solution_suite_; }
  const SuiteCopy& reference_suite() const { return reference_suite_; }

 private:
  Loader loader_for(const Program& program, Phase phase, Progress* progress);
  void load_copy(const Suite& suite, Loaded& provider, SuiteCopy& copy, Progress* progress);
  void retry_definitions(Loaded& solution);
  Verdict diagnose_undefined(std::string_view name) const;

  const Assignment& assignment_;
  Machine machine_;
  // While the machine has captured this many continuations, none exists.
  std::uint64_t harmless_captures_ = 0;
  bool loading_captured_ = false;
  Loaded solution_;
  SuiteCopy solution_suite_;
  Loaded reference_;
  SuiteCopy reference_suite_;
  std::size_t next_test_ = 0;
  std::vector<bool> exhausting_;
};

}  // namespace pupil
