#pragma once

#include "tools/grade/marking/captured_output.h"
#include "tools/grade/marking/samples.h"
#include "tools/grade/marking/series.h"
#include "vm/checks/trial.h"

namespace pupil {

// Judges the checks that study a submission's source, rather than run it.
class SourceJudge {
 public:
  virtual Verdict judge(const Check& check, Allowance allowance) = 0;

 protected:
  ~SourceJudge() = default;
};

// How a second run of a test differs from the first.
struct Rerun {
  std::optional<std::uint64_t> fuel = {};
  std::uint64_t ignored_output = limits::test_output;  // the cap on what no check looks at
};

// Runs tests on a test bed. The checks of one test share its fuel and its state, and the first that
// fails ends it, unless it has part marks. Where tests run in order, any one can still be run at
// any time: those before it are then run again first.
class Checker final : Trial {
 public:
  Checker(const Assignment& assignment, TestBed& bed);

  Verdict run_test(std::size_t index, SourceJudge& judge);
  // Without a judge, the checks of the source are skipped.
  Verdict run_again(std::size_t index, Rerun rerun, SourceJudge* judge = nullptr);

  // Runs a test again, and stops just before the expression that failed. Says whether it got there;
  // variables() are then that expression's arguments.
  bool replay_up_to(std::size_t index, const Failure& failure);
  std::span<const Value> variables() { return solution_.variables.values(); }

 private:
  // Where an expression is evaluated: with the solution's definitions, or with the reference's.
  struct Side {
    const SuiteCopy& suite;
    Roots variables;
  };

  Verdict run_from_start(std::size_t index, Rerun rerun = {});
  void catch_up(std::size_t index);
  void skip(std::size_t index);
  void begin(std::size_t index, Rerun rerun);
  Verdict run_for_part_marks(std::span<const Check> checks);
  Verdict run_checks(std::span<const Check> checks);
  Verdict run_check(const Check& check);
  Verdict check_assertion(const Check& check);
  Outcome evaluate(std::size_t operand) override;
  bool may_be_expected(const Error& error) const override;
  Verdict check_close(const Check& check);
  Verdict check_error(const Check& check);
  bool is_out_of_reach(const SuiteExpression& call) const;
  Verdict check_prints(const Check& check);
  Verdict check_agrees(const SuiteExpression& expression);
  Verdict check_rackunit(const SuiteExpression& expression);
  Verdict check_series(const Check& check);
  Verdict blame_check(Error error, const SuiteExpression& expression) const;
  Verdict prepare(const Check& check, Side& side);

  // In for_all.cpp.
  Verdict check_for_all(const Check& check);
  Verdict run_trial(const Check& check, const Sample& sample, std::size_t outer_variables);
  void drop_variables(std::size_t kept);
  Verdict bind_inputs(const Check& check, const Sample& sample, Side& side);
  Verdict shrink_failure(const Check& check, Sample& sample, std::size_t outer_variables,
                         Verdict failure);

  Outcome call(const SuiteExpression& expression, Side& side, Output* output = nullptr);
  // These add the values to values_, or give the failure.
  Verdict evaluate(const SuiteExpression& expression, Side& side, Output* output = nullptr);
  Verdict evaluate_all(std::span<const SuiteExpression> expressions);
  Verdict blame(Error error, const SuiteExpression* expression) const;
  std::uint64_t fuel_left() const;
  void set_fuel(std::uint64_t fuel);

  const Assignment& assignment_;
  TestBed& bed_;
  Machine& machine_;
  Side solution_;
  Side reference_;
  Roots values_;  // of the check in progress
  const Check* assertion_ = nullptr;
  CapturedOutput captured_;
  Series series_;
  std::vector<const SuiteExpression*> choices_;

  // Of the test in progress.
  SourceJudge* judge_ = nullptr;
  const Failure* replayed_ = nullptr;
  Allowance allowance_;
  std::uint64_t fuel_ = 0;  // what the machine was last given
  std::uint64_t reference_fuel_ = 0;
  std::uint64_t seed_ = 0;
  std::uint64_t ignored_output_ = 0;
  bool mirrored_ = false;  // its variables and commands are needed on the reference's side too
};

}  // namespace pupil
