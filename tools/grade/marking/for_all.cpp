// The Checker's `for-all`. The first failing input decides the mark. Shrinking only chooses which
// input the message shows, so it has a budget of its own.
#include <algorithm>

#include "runtime/print/printer.h"
#include "tools/grade/marking/checker.h"

namespace pupil {

Verdict Checker::check_for_all(const Check& check) {
  const std::size_t outer_variables = solution_.variables.size();
  // Each `for-all` of a test draws its own inputs.
  Sampler sampler(check.inputs, check.trials, ++seed_);
  if (replayed_ != nullptr) {
    const auto found = replayed_->samples.find(&check);
    if (found != replayed_->samples.end()) return run_trial(check, found->second, outer_variables);
  }
  Sample sample;
  Verdict failure;
  while (!failure && sampler.next(sample)) failure = run_trial(check, sample, outer_variables);
  if (!failure) {
    drop_variables(outer_variables);
    return nullptr;
  }
  // A name without a value has nothing to do with the inputs.
  if (failure->error && failure->error->kind == ErrorKind::Undefined) return failure;
  failure = shrink_failure(check, sample, outer_variables, std::move(failure));
  failure->samples[&check] = std::move(sample);
  return failure;
}

void Checker::drop_variables(std::size_t kept) {
  solution_.variables.resize(kept);
  if (mirrored_) reference_.variables.resize(kept);
}

Verdict Checker::run_trial(const Check& check, const Sample& sample, std::size_t outer_variables) {
  drop_variables(outer_variables);
  // Each side gets its own copy, which it may change.
  if (Verdict failure = mirrored_ ? bind_inputs(check, sample, reference_) : nullptr)
    return failure;
  if (Verdict failure = bind_inputs(check, sample, solution_)) return failure;
  return run_checks(check.body);
}

Verdict Checker::bind_inputs(const Check& check, const Sample& sample, Side& side) {
  values_.resize(0);
  choices_.clear();
  list_choices(check.inputs, sample, choices_);
  for (const SuiteExpression* choice : choices_) {
    if (Verdict failure = evaluate(*choice, side)) return failure;
  }
  std::span<const Value> chosen = values_.values();
  for (std::size_t i = 0; i < sample.parts.size(); ++i) {
    side.variables.add(make_value(machine_, check.inputs.parts[i], sample.parts[i], chosen));
  }
  return nullptr;
}

Verdict Checker::shrink_failure(const Check& check, Sample& sample, std::size_t outer_variables,
                                Verdict failure) {
  std::uint64_t budget = std::min(allowance_.fuel, limits::unlimited / limits::shrinking_tests) *
                         limits::shrinking_tests;
  const auto still_fails = [&] {
    if (budget < allowance_.fuel) return false;
    set_fuel(allowance_.fuel);
    Verdict verdict = run_trial(check, sample, outer_variables);
    budget -= allowance_.fuel - fuel_left();
    if (!verdict || verdict->status != failure->status ||
        verdict->blames_reference != failure->blames_reference) {
      return false;
    }
    failure = std::move(verdict);
    return true;
  };
  if (failure->status == Status::Timeout && !still_fails()) {
    failure->reason += " over all of its inputs together";
    failure->error.reset();
    return failure;
  }
  shrink(check.inputs, sample, still_fails);

  // The trial may have changed its inputs, so the message shows new ones.
  set_fuel(allowance_.fuel);
  drop_variables(outer_variables);
  if (bind_inputs(check, sample, solution_)) return failure;
  RichText inputs;
  for (std::size_t i = 0; i < check.names.size(); ++i) {
    inputs.text += (i == 0 ? "" : ", ") + check.names[i] + " = ";
    print_bounded(machine_, solution_.variables[outer_variables + i], {}, inputs,
                  limits::shown_value / check.names.size());
  }
  // Those of an inner `for-all` are there already.
  if (!failure->inputs.text.empty()) inputs.text += ", ";
  inputs.append(failure->inputs);
  failure->inputs = std::move(inputs);
  return failure;
}

}  // namespace pupil
