#include "tools/grade/doubts/slowness.h"

#include <algorithm>
#include <cmath>

#include "runtime/heap/mapping.h"

namespace pupil {
namespace {

constexpr std::uint64_t glance_fuel = limits::test_fuel / 2'000;
constexpr std::uint64_t study_fuel = limits::test_fuel / 10;

// One step of a recursion may take several calls: of helpers, and of the loops that forms become.
constexpr double calls_for_each_part = 20;
constexpr double calls_for_any_input = 1'000;
// A chain this long repeats a call because it is stuck, and not by chance.
constexpr std::size_t long_chain = 200;
constexpr double large_input = 100;

// The longest chain that a right answer could need. A loop whose arguments start again and again
// may be two nested loops.
double longest_plausible(const CallChain& chain) {
  const double size = chain.input_size;
  return calls_for_any_input + calls_for_each_part * size + (chain.is_steady ? 0 : 4 * size * size);
}

bool is_endless(const CallChain& chain, double length) {
  return length > longest_plausible(chain) || (chain.repeats && chain.length > long_chain);
}

// A few steps can use any amount of fuel, if each doubles its data.
bool is_runaway(const CallChain& chain) {
  return chain.length > 10 && !chain.has_returns && chain.input_size < large_input;
}

}  // namespace

bool SlownessProbe::is_default_limit(const Assignment& assignment, std::size_t test,
                                     const Failure& failure) {
  if (!failure.error || failure.blames_reference || failure.error->says(system_memory_message)) {
    return false;
  }
  const SuiteTest& written = assignment.suite().tests[test];
  switch (failure.error->kind) {
    case ErrorKind::Fuel: return !written.fuel && !assignment.options().fuel;
    case ErrorKind::Memory: return !written.memory && !assignment.options().memory_bytes;
    default: return failure.error->kind == ErrorKind::Output;
  }
}

void SlownessProbe::load(Handin& handin, const Loaded& loaded) {
  endless_.clear();
  suspects_.clear();
  const auto has_reached_limit = [&](const core::Form& form) {
    return std::any_of(loaded.failures.begin(), loaded.failures.end(), [&](const FailedForm& one) {
      return one.error.is_limit() && one.form->position == form.source->position;
    });
  };
  bed_.machine().reset();
  CompileOptions options = handin.options();
  options.definitions_only = true;
  program_ = handin.compile_altered(std::move(options), [&](Compilation& compilation) {
    std::erase_if(compilation.module.forms, has_reached_limit);
    globals_ = record_calls(compilation);
  });
  bed_.load_solution(program_, nullptr);
  bed_.load_suite(assignment_.suite(), nullptr);
  forget_calls(bed_.machine(), *bed_.solution().unit, globals_);
  bed_.machine().checkpoint();
}

// Gives nothing if the test stops for another reason than a limit.
std::optional<CallChain> SlownessProbe::run(std::size_t test, std::uint64_t fuel) {
  const Verdict failure = checker_.run_again(test, {.fuel = fuel});
  if (!failure || !failure->error || !failure->error->is_limit()) return std::nullopt;
  return read_chain(bed_.machine(), *bed_.solution().unit, globals_);
}

bool SlownessProbe::may_end(std::size_t test, const Failure& failure) {
  const std::string& function = failure.expression ? failure.expression->callee : failure.function;
  const auto condemn = [&] {
    endless_.insert(function);
    return false;
  };
  const std::optional<CallChain> early = run(test, glance_fuel);
  if (!early) return false;
  if (is_endless(*early, static_cast<double>(early->length))) return condemn();
  const std::optional<CallChain> late = run(test, study_fuel);
  if (!late) return false;
  // Ten times the fuel would add at least this much again.
  const auto length = static_cast<double>(late->length);
  const double growth = std::max(1.0, length / static_cast<double>(early->length + long_chain));
  if (is_endless(*late, length * std::min(10.0, std::sqrt(growth))) || is_runaway(*late)) {
    return condemn();
  }
  suspects_.push_back({test, function, growth > 10});
  return true;
}

void SlownessProbe::flag(SubmissionResult& result) const {
  for (const Suspect& suspect : suspects_) {
    const Status status = result.tests[suspect.test].status;
    if (status != Status::Timeout && status != Status::Memory) continue;
    if (suspect.keeps_growing && endless_.contains(suspect.function)) continue;
    result.review.flag(Doubt::Slow, assignment_.suite().tests[suspect.test].name + " ran out of " +
                                        (status == Status::Timeout ? "fuel" : "memory") +
                                        ", but does not look endless");
  }
}

}  // namespace pupil
