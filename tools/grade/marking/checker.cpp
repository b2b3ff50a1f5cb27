#include "tools/grade/marking/checker.h"

#include "runtime/builtins/testing/marking.h"
#include "runtime/numbers/arithmetic.h"
#include "runtime/print/printer.h"
#include "runtime/unicode.h"
#include "runtime/values/equality.h"

namespace pupil {
namespace {

// The answer that is being judged usually comes first, but it may be written second.
bool answer_is_second(const SuiteExpression& first, const SuiteExpression& second) {
  return first.callee.empty() && !second.callee.empty();
}

bool is_within(Context& context, Value actual, Value expected, Value tolerance) {
  // Two equal infinities have no distance.
  if (std::is_eq(compare_numbers(context, actual, expected))) return true;
  Value distance = subtract(context, actual, expected);
  if (sign_of(distance) < 0) distance = negate(context, distance);
  return std::is_lteq(compare_numbers(context, distance, tolerance));
}

Verdict fail_to_be(const Context& context, const SuiteExpression& expression, Value value,
                   const std::string& needed) {
  return fail(Status::Error, "needed to be " + needed + ", but is " + show(context, value),
              &expression);
}

// A mismatch whose expected side is a description.
Verdict fail_to_give(const Context& context, const SuiteExpression& expression, Value actual,
                     const std::string& expected) {
  Mismatch mismatch;
  print_bounded(context, actual, {}, mismatch.actual);
  mismatch.expected.text = expected;
  mismatch.message.text = "received " + mismatch.actual.text + ", but expected " + expected;
  return fail(std::move(mismatch), expression);
}

Verdict fail_to_print(Machine& machine, const SuiteExpression& expression, std::string_view printed,
                      Value expected) {
  Mismatch mismatch = explain_mismatch(machine, make_text(machine.heap, printed), expected);
  mismatch.message.text =
      "printed " + mismatch.actual.text + ", but expected " + mismatch.expected.text;
  if (!mismatch.explanation.empty()) mismatch.message.text += "; " + mismatch.explanation;
  return fail(std::move(mismatch), expression);
}

// Whether these checks want a value from the same function with another number of arguments.
bool expects_other_count(std::span<const Check> checks, const SuiteExpression& call) {
  const auto differs = [&](const SuiteExpression& other) {
    return other.callee == call.callee && other.argument_count &&
           other.argument_count != call.argument_count;
  };
  return std::any_of(checks.begin(), checks.end(), [&](const Check& check) {
    return expects_other_count(check.body, call) ||
           (check.kind != Check::Kind::Error &&
            std::any_of(check.expressions.begin(), check.expressions.end(), differs));
  });
}

}  // namespace

Checker::Checker(const Assignment& assignment, TestBed& bed)
    : Trial(bed.machine(), assignment.suite().program.language),
      assignment_(assignment),
      bed_(bed),
      machine_(bed.machine()),
      solution_{bed.solution_suite(), Roots(machine_.heap)},
      reference_{bed.reference_suite(), Roots(machine_.heap)},
      values_(machine_.heap),
      series_(bed) {}

Verdict Checker::run_check(const Check& check) {
  switch (check.kind) {
    case Check::Kind::Assertion: return check_assertion(check);
    case Check::Kind::Close: return check_close(check);
    case Check::Kind::Error: return check_error(check);
    case Check::Kind::Prints: return check_prints(check);
    case Check::Kind::Agrees: return check_agrees(check.expressions[0]);
    case Check::Kind::Rackunit: return check_rackunit(check.expressions[0]);
    case Check::Kind::Series: return check_series(check);
    case Check::Kind::ForAll: return check_for_all(check);
    case Check::Kind::Command:
    case Check::Kind::Define:
      if (Verdict failure = mirrored_ ? prepare(check, reference_) : nullptr) return failure;
      return prepare(check, solution_);
    default: return judge_ != nullptr ? judge_->judge(check, allowance_) : nullptr;
  }
}

Verdict Checker::check_assertion(const Check& check) {
  const std::vector<SuiteExpression>& operands = check.expressions;
  assertion_ = &check;
  const std::size_t count = start(*check.assertion, operands.size());
  for (std::size_t test = 0; test < count; ++test) {
    Finding finding = judge(
        test, check.assertion->is_chain() && answer_is_second(operands[test], operands[test + 1]));
    if (finding.error) return blame(std::move(*finding.error), &operands[finding.operand]);
    if (!finding.mismatch) continue;
    if (!check.message.empty()) finding.mismatch->message.text += " (" + check.message + ")";
    return fail(std::move(*finding.mismatch), operands[finding.operand]);
  }
  return nullptr;
}

Outcome Checker::evaluate(std::size_t operand) {
  return call(assertion_->expressions[operand], solution_);
}

bool Checker::may_be_expected(const Error& error) const { return error.kind == ErrorKind::Program; }

Verdict Checker::check_close(const Check& check) {
  const std::vector<SuiteExpression>& expressions = check.expressions;
  if (Verdict failure = evaluate_all(expressions)) return failure;
  const std::size_t answer = answer_is_second(expressions[0], expressions[1]) ? 1 : 0;
  const Value actual = values_[answer];
  const Value expected = values_[1 - answer];
  const Value tolerance = values_[2];
  if (!is_number(tolerance) || sign_of(tolerance) < 0) {
    return fail_to_be(machine_, expressions[2], tolerance, "a number that is not negative");
  }
  if (!is_number(expected))
    return fail_to_be(machine_, expressions[1 - answer], expected, "a number");
  if (is_number(actual) && is_within(machine_, actual, expected, tolerance)) return nullptr;
  return fail_to_give(machine_, expressions[answer], actual,
                      show(machine_, expected) + " ± " + show(machine_, tolerance));
}

// Only an error that the program itself raises will do: not a limit, nor a name without a value.
Verdict Checker::check_error(const Check& check) {
  const SuiteExpression& expression = check.expressions[0];
  Outcome outcome = call(expression, solution_);
  if (!outcome.error) return fail_to_give(machine_, expression, outcome.value, "an error");
  if (!outcome.error->is_catchable()) return blame(std::move(*outcome.error), &expression);
  if (check.expressions.size() == 1) {
    return is_out_of_reach(expression) ? blame(std::move(*outcome.error), &expression) : nullptr;
  }

  if (Verdict failure = evaluate(check.expressions[1], solution_)) return failure;
  if (!is_text(values_[0])) return fail_to_be(machine_, check.expressions[1], values_[0], "a text");
  if (outcome.error->says(text_to_utf8(values_[0]))) return nullptr;
  Verdict failure = fail(Status::Fail,
                         "expected an error that says " + show(machine_, values_[0]) +
                             ", but the error was: " + outcome.error->message,
                         &expression);
  failure->error = std::move(outcome.error);
  return failure;
}

// Whether a call cannot even start the submission's function, and the suite did not mean that.
bool Checker::is_out_of_reach(const SuiteExpression& call) const {
  if (!call.argument_count) return false;
  const Unit& unit = *solution_.suite.unit;
  const Program& program = *unit.program;
  for (std::uint32_t index = 0; index < program.globals.size(); ++index) {
    const Global& global = program.globals[index];
    if (!global.imported || program.text(global.name) != call.callee) continue;
    const Value function = machine_.global(unit, index);
    if (!is_function(function)) return true;
    const std::vector<SuiteTest>& tests = assignment_.suite().tests;
    return !accepts_arguments(function, *call.argument_count) &&
           std::none_of(tests.begin(), tests.end(), [&](const SuiteTest& test) {
             return expects_other_count(test.checks, call);
           });
  }
  return false;
}

Verdict Checker::check_prints(const Check& check) {
  const SuiteExpression& expression = check.expressions[0];
  captured_.text.clear();
  if (Verdict failure = evaluate(expression, solution_, &captured_)) return failure;
  if (Verdict failure = evaluate(check.expressions[1], solution_)) return failure;
  if (!is_text(values_[1])) return fail_to_be(machine_, check.expressions[1], values_[1], "a text");
  const std::string expected = text_to_utf8(values_[1]);
  if (captured_.text == expected) return nullptr;
  // Such a language has no way to print but to let a value stand at the top level.
  if (!record_of(assignment_.suite().program.language).has_output && captured_.text.empty()) {
    captured_.text = show(machine_, values_[0], expected.size() + limits::shown_value);
    if (expected.ends_with('\n')) captured_.text += '\n';
    if (captured_.text == expected) return nullptr;
  }
  return fail_to_print(machine_, expression, captured_.text, values_[1]);
}

// Where the reference gives no value, what it prints is its answer.
Verdict Checker::check_agrees(const SuiteExpression& expression) {
  captured_.text.clear();
  if (Verdict failure = evaluate(expression, reference_, &captured_)) return failure;
  const std::string expected = std::exchange(captured_.text, {});
  const bool prints_answer = values_[0] == Value::void_value();
  if (Verdict failure = evaluate(expression, solution_, prints_answer ? &captured_ : nullptr)) {
    return failure;
  }
  if (!equal(machine_, values_[1], values_[0])) {
    return fail(explain_mismatch(machine_, values_[1], values_[0]), expression);
  }
  if (!prints_answer || expected.empty() || captured_.text == expected) return nullptr;
  return fail_to_print(machine_, expression, captured_.text, make_text(machine_.heap, expected));
}

Verdict Checker::check_rackunit(const SuiteExpression& expression) {
  const testing::Marking marking(machine_, false);
  Outcome outcome = call(expression, solution_);
  return outcome.error ? blame_check(std::move(*outcome.error), expression) : nullptr;
}

// The last test of a series answers for whatever is left of it. One that a series never comes to
// has not failed, unless an error stopped the series.
Verdict Checker::check_series(const Check& check) {
  const SuiteExpression& expression = check.expressions[0];
  if (check.member == 0) series_.start(expression);
  std::optional<Error> error;
  for (bool goes_on = true; goes_on && !error; goes_on = check.is_last_member) {
    if (!series_.advance()) {
      error = series_.error();
      break;
    }
    error = series_.run_test();
  }
  if (!error) return nullptr;
  Verdict failure = blame_check(std::move(*error), expression);
  failure->expression = nullptr;
  failure->function = expression.callee;
  return failure;
}

Verdict Checker::blame_check(Error error, const SuiteExpression& expression) const {
  if (!testing::is_failed_check(error)) return blame(std::move(error), &expression);
  error.message.erase(error.message.find_last_not_of('\n') + 1);
  Verdict failure = fail(Status::Fail, std::move(error.message));
  failure->function = expression.callee;
  return failure;
}

Verdict Checker::prepare(const Check& check, Side& side) {
  if (Verdict failure = evaluate(check.expressions[0], side)) return failure;
  if (check.kind == Check::Kind::Define) side.variables.add(values_.values().back());
  return nullptr;
}

Outcome Checker::call(const SuiteExpression& expression, Side& side, Output* output) {
  if (replayed_ != nullptr && replayed_->expression == &expression && &side == &solution_) {
    return {Value(), Error(ErrorKind::Interrupted, "")};
  }
  machine_.set_output(output, output != nullptr ? limits::test_output : ignored_output_);
  return bed_.call(side.suite, expression, side.variables.values());
}

Verdict Checker::evaluate(const SuiteExpression& expression, Side& side, Output* output) {
  // The reference spends none of the solution's fuel, and leaves it the same random numbers.
  const bool is_reference = &side == &reference_;
  const std::uint64_t solution_fuel = is_reference ? fuel_left() : 0;
  const std::uint64_t random = machine_.state.random;
  if (is_reference) set_fuel(reference_fuel_);
  Outcome outcome = call(expression, side, output);
  if (is_reference) {
    set_fuel(solution_fuel);
    machine_.state.random = random;
  }
  if (!outcome.error) [[likely]] {
    values_.add(outcome.value);
    return nullptr;
  }
  if (!is_reference) return blame(std::move(*outcome.error), &expression);
  Verdict failure = fail(Status::Error, describe(*outcome.error, allowance_), &expression);
  failure->blames_reference = true;
  return failure;
}

Verdict Checker::evaluate_all(std::span<const SuiteExpression> expressions) {
  for (const SuiteExpression& expression : expressions) {
    if (Verdict failure = evaluate(expression, solution_)) return failure;
  }
  return nullptr;
}

Verdict Checker::blame(Error error, const SuiteExpression* expression) const {
  Verdict failure = bed_.diagnose(std::move(error), allowance_);
  failure->expression = expression;
  return failure;
}

std::uint64_t Checker::fuel_left() const { return fuel_ - std::min(fuel_, machine_.fuel_used()); }

void Checker::set_fuel(std::uint64_t fuel) {
  fuel_ = fuel;
  machine_.set_fuel(fuel);
}

}  // namespace pupil
