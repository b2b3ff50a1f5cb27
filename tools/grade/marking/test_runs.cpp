// How the Checker takes a test from its start to its verdict.
#include <algorithm>

#include "tools/grade/marking/checker.h"

namespace pupil {
namespace {

bool is_preparation(const Check& check) {
  return check.kind == Check::Kind::Command || check.kind == Check::Kind::Define;
}

}  // namespace

Verdict Checker::run_test(std::size_t index, SourceJudge& judge) {
  return run_again(index, {}, &judge);
}

Verdict Checker::run_again(std::size_t index, Rerun rerun, SourceJudge* judge) {
  catch_up(index);
  judge_ = judge;
  return run_from_start(index, rerun);
}

bool Checker::replay_up_to(std::size_t index, const Failure& failure) {
  // Whoever replayed the last test went on with it in a way of their own.
  if (bed_.next_test() > 0) bed_.start_over();
  catch_up(index);
  replayed_ = &failure;
  const Verdict stop = run_from_start(index);
  return stop && stop->error && stop->error->kind == ErrorKind::Interrupted;
}

void Checker::catch_up(std::size_t index) {
  judge_ = nullptr;
  replayed_ = nullptr;
  if (!assignment_.suite().in_order) return;
  if (bed_.next_test() > index) bed_.start_over();
  for (std::size_t next = 0; (next = bed_.next_test()) < index;) {
    bed_.is_exhausting(next) ? skip(next) : void(run_from_start(next));
  }
}

// The rest of its series, if it is in one, must still have their turns.
void Checker::skip(std::size_t index) {
  begin(index, {});
  const Check& check = bed_.tests()[index].checks[0];
  if (check.kind != Check::Kind::Series) return;
  if (check.member == 0) series_.start(check.expressions[0]);
  if (!check.is_last_member) series_.advance();
}

void Checker::begin(std::size_t index, Rerun rerun) {
  const SuiteTest& test = bed_.tests()[index];
  allowance_ = assignment_.allowance(test);
  reference_fuel_ = allowance_.fuel;
  fuel_ = allowance_.fuel = rerun.fuel.value_or(allowance_.fuel);
  ignored_output_ = rerun.ignored_output;
  seed_ = assignment_.seed_of(index);
  mirrored_ = test.compares_with_reference;
  solution_.variables.resize(0);
  reference_.variables.resize(0);
  bed_.begin_test(index, allowance_, seed_);
}

Verdict Checker::run_from_start(std::size_t index, Rerun rerun) {
  begin(index, rerun);
  const SuiteTest& test = bed_.tests()[index];
  Verdict failure = test.has_part_marks ? run_for_part_marks(test.checks) : run_checks(test.checks);
  if (failure && assignment_.suite().in_order && replayed_ == nullptr) {
    bed_.is_exhausting(index) =
        failure->status == Status::Timeout || failure->status == Status::Memory;
  }
  return failure;
}

// Each check has the test's fuel to itself, so that an endless one costs only its own share. The
// verdict is the first failure. A preparation that fails ends the test.
Verdict Checker::run_for_part_marks(std::span<const Check> checks) {
  Verdict first;
  std::uint32_t held = 0;
  for (const Check& check : checks) {
    const std::size_t variables = solution_.variables.size();
    set_fuel(allowance_.fuel);
    Verdict failure = run_checks({&check, 1});
    if (!failure) {
      held += is_preparation(check) ? 0 : 1;
      continue;
    }
    if (!first) first = std::move(failure);
    if (is_preparation(check) || replayed_ != nullptr) break;
    drop_variables(variables);
  }
  if (first) {
    first->checks_held = held;
    first->check_count = static_cast<std::uint32_t>(
        std::ssize(checks) - std::count_if(checks.begin(), checks.end(), is_preparation));
  }
  return first;
}

Verdict Checker::run_checks(std::span<const Check> checks) {
  for (const Check& check : checks) {
    values_.resize(0);
    try {
      if (Verdict failure = run_check(check)) return failure;
    } catch (Error& error) {
      // Comparing and making values are charged like the rest of the test.
      return blame(std::move(error), check.expressions.empty() ? nullptr : &check.expressions[0]);
    }
  }
  return nullptr;
}

}  // namespace pupil
