#include "tools/grade/marking/test_bed.h"

#include "runtime/values/objects.h"

namespace pupil {

void TestBed::load(const Program& program, const Unit* provider, Loaded& loaded,
                   Progress* progress) {
  Loader loader(machine_, program, assignment_.allowance(), assignment_.loading_seed());
  loader.report_to(progress, provider != nullptr ? Phase::Preparing : Phase::Loading);
  loader.load({&provider, provider != nullptr ? 1U : 0U}, loaded);
}

void TestBed::load_solution(const Program& program, Progress* progress) {
  machine_.reset();
  harmless_captures_ = machine_.continuations_captured();
  load(program, nullptr, solution_, progress);
}

void TestBed::load_suite(const Suite& suite, Progress* progress) {
  first_function_ = suite.first_function;
  load(suite.program, solution_.unit, solution_suite_, progress);
  if (suite.compares_with_reference) {
    load(assignment_.reference()->program, nullptr, reference_, nullptr);
    load(suite.program, reference_.unit, reference_suite_, nullptr);
  }
  machine_.checkpoint();
  loading_captured_ = machine_.continuations_captured() != harmless_captures_;
}

void TestBed::begin_test(Allowance allowance, std::uint64_t seed) {
  machine_.restore();
  allow_memory(machine_, allowance.memory);
  machine_.set_fuel(allowance.fuel);
  machine_.state.random = seed;
  if (!loading_captured_) harmless_captures_ = machine_.continuations_captured();
}

// A continuation from an earlier call could end this one with any value at all, and skip the rest
// of the check. So once there is one, the result must come back with a token that no program sees.
Outcome TestBed::call(const Loaded& suite, const SuiteExpression& expression,
                      std::span<const Value> arguments) {
  const Value function = machine_.function(*suite.unit, function_of(expression));
  if (machine_.continuations_captured() == harmless_captures_) [[likely]] {
    return machine_.call(function, arguments);
  }
  Roots guarded(machine_.heap);
  guarded.add(make_pair(machine_.heap, Value::null(), Value::null()));
  guarded.add(function);
  guarded.add(make_list(machine_.heap, arguments));
  Outcome outcome =
      machine_.call(machine_.function(*suite.unit, first_function_ + assignment_.suite().guard),
                    guarded.values());
  if (outcome.error) return outcome;
  if (outcome.value.is_pair() && outcome.value.car() == guarded[0])
    return {outcome.value.cdr(), {}};
  // This kind does not satisfy `error!`.
  return {Value(), Error(ErrorKind::Undefined,
                         "never gave a value, because it called a continuation "
                         "that was captured outside it")};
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
  return solution_suite_.imports(name) ? fail_missing(name) : nullptr;
}

}  // namespace pupil
