#include "tools/grade/marking/test_bed.h"

#include "runtime/values/objects.h"

namespace pupil {

Loader TestBed::loader_for(const Program& program, Phase phase, Progress* progress) {
  Loader loader(machine_, program, assignment_.allowance(), assignment_.loading_seed());
  loader.report_to(progress, phase);
  return loader;
}

void TestBed::load_solution(const Program& program, Progress* progress) {
  machine_.reset();
  harmless_captures_ = machine_.continuations_captured();
  loader_for(program, Phase::Loading, progress).load({}, solution_);
}

void TestBed::load_suite(const Suite& suite, Progress* progress) {
  load_copy(suite, solution_, solution_suite_, progress);
  if (suite.compares_with_reference) {
    const Suite& beside_reference = assignment_.suite_for_reference();
    const Program& reference =
        beside_reference.holds_submission ? empty_program() : assignment_.reference()->program;
    loader_for(reference, Phase::Loading, nullptr).load({}, reference_);
    load_copy(beside_reference, reference_, reference_suite_, nullptr);
  }
  machine_.checkpoint();
  loading_captured_ = machine_.continuations_captured() != harmless_captures_;
  next_test_ = 0;
  if (suite.in_order) exhausting_.assign(suite.tests.size(), false);
}

void TestBed::load_copy(const Suite& suite, Loaded& provider, SuiteCopy& copy, Progress* progress) {
  copy.suite = &suite;
  Loader loader = loader_for(suite.program, Phase::Preparing, progress);
  loader.link({&provider.unit, 1}, copy);
  const std::size_t end = suite.tests.front().forms_before;
  if (!suite.supplied.empty() && !provider.failures.empty()) {
    loader.run_forms(copy, std::min(end, suite.forms_before_submission));
    retry_definitions(provider);
  }
  loader.run_forms(copy, end);
}

// What the suite defines above its `load` of the submission is there for the submission's top
// level.
void TestBed::retry_definitions(Loaded& solution) {
  Loader loader = loader_for(*solution.unit->program, Phase::Preparing, nullptr);
  std::erase_if(solution.failures, [&](const FailedForm& failure) {
    return failure.error.kind == ErrorKind::Undefined &&
           !loader.run(*solution.unit, *failure.form).error;
  });
}

void TestBed::start_over() {
  machine_.restore();
  if (!loading_captured_) harmless_captures_ = machine_.continuations_captured();
  next_test_ = 0;
  if (!solution_suite_.suite->in_order) return;
  for (SuiteCopy* copy : {&solution_suite_, &reference_suite_}) {
    if (copy->suite == nullptr) continue;
    copy->forms_passed = copy->suite->tests.front().forms_before;
    std::erase_if(copy->failures, [&](const FailedForm& failure) {
      return failure.form >= &copy->suite->program.forms[copy->forms_passed];
    });
  }
}

void TestBed::run_forms_before(std::size_t index, Progress* progress) {
  for (SuiteCopy* copy : {&solution_suite_, &reference_suite_}) {
    if (copy->suite == nullptr || copy->forms_passed >= copy->suite->tests[index].forms_before)
      continue;
    loader_for(copy->suite->program, Phase::Preparing,
               copy == &solution_suite_ ? progress : nullptr)
        .run_forms(*copy, copy->suite->tests[index].forms_before);
  }
}

void TestBed::begin_test(std::size_t index, Allowance allowance, std::uint64_t seed) {
  solution_suite_.suite->in_order ? run_forms_before(index, nullptr) : start_over();
  next_test_ = index + 1;
  allow_memory(machine_, allowance.memory);
  machine_.set_fuel(allowance.fuel);
  machine_.state.random = seed;
}

// A continuation from an earlier call could end this one with any value at all, and skip the rest
// of the check. So once there is one, the result must come back with a token that no program sees.
Outcome TestBed::call(const SuiteCopy& copy, const SuiteExpression& expression,
                      std::span<const Value> arguments) {
  if (machine_.continuations_captured() == harmless_captures_ && expression.problem.empty())
      [[likely]] {
    const std::uint32_t index = copy.suite->first_function + expression.function;
    return machine_.call(machine_.function(*copy.unit, index), arguments);
  }
  Roots token(machine_.heap);
  token.add(make_pair(machine_.heap, Value::null(), Value::null()));
  Outcome outcome = call_with_token(copy, expression, token[0], arguments);
  if (outcome.error) return outcome;
  if (outcome.value.is_pair() && outcome.value.car() == token[0]) return {outcome.value.cdr(), {}};
  return {Value(), escape_error()};
}

Outcome TestBed::call_with_token(const SuiteCopy& copy, const SuiteExpression& expression,
                                 Value token, std::span<const Value> arguments) {
  const Suite& suite = *copy.suite;
  if (!expression.problem.empty() && (&copy == &solution_suite_ || !suite.holds_submission)) {
    return {Value(), Error(ErrorKind::Undefined,
                           "does not compile with this submission: " + expression.problem)};
  }
  const Value function = machine_.function(*copy.unit, suite.first_function + expression.function);
  return machine_.call(machine_.function(*copy.unit, suite.first_function + suite.guard),
                       std::array{token, function, make_list(machine_.heap, arguments)});
}

// This kind does not satisfy `error!`.
Error TestBed::escape_error() {
  return {ErrorKind::Undefined,
          "never gave a value, because it called a continuation that was captured outside it"};
}

Verdict TestBed::diagnose(Error error, Allowance allowance) const {
  // A definition of the suite's fails for a reason that lies in the submission, perhaps by way of
  // other definitions, which are earlier ones.
  for (std::size_t steps = solution_suite_.failures.size();
       steps > 0 && error.kind == ErrorKind::Undefined; --steps) {
    const FailedForm* cause = solution_suite_.failed_definition(error.name);
    if (cause == nullptr) break;
    error = cause->error;
    allowance = assignment_.allowance();
  }
  Verdict failure = error.kind == ErrorKind::Undefined ? diagnose_undefined(error.name) : nullptr;
  if (!failure) failure = fail(status_of(error), describe(error, allowance));
  failure->error = std::move(error);
  return failure;
}

Verdict TestBed::diagnose_undefined(std::string_view name) const {
  if (const FailedForm* cause = solution_.failed_definition(name)) {
    return fail(status_of(cause->error), "the definition of " + std::string(name) + " failed: " +
                                             describe(cause->error, assignment_.allowance()));
  }
  if (solution_.is_broken(name)) return fail_broken(*solution_.unit->program, name);
  if (solution_suite_.is_broken(name)) return fail_broken(*solution_suite_.unit->program, name);
  return solution_suite_.imports(name) ? fail_missing(name) : nullptr;
}

}  // namespace pupil
