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
  if (chain.has_returns || chain.length <= 4) return false;
  return chain.input_size < large_input ||
         (chain.length < long_chain && chain.latest_size > calls_for_each_part * chain.input_size);
}

}  // namespace

bool SlownessProbe::is_default_limit(const Assignment& assignment, std::size_t test,
                                     const Failure& failure) {
  if (!failure.error || failure.blames_reference || failure.error->says(system_memory_message)) {
    return false;
  }
  const SuiteTest& written = assignment.suite().tests[test];
  if (failure.error->kind == ErrorKind::Undefined) {
    // It needed a definition that reached the limit.
    return failure.status == Status::Timeout
               ? !assignment.options().fuel
               : failure.status == Status::Memory && !assignment.options().memory_bytes;
  }
  switch (failure.error->kind) {
    case ErrorKind::Fuel: return !written.fuel && !assignment.options().fuel;
    case ErrorKind::Memory: return !written.memory && !assignment.options().memory_bytes;
    default: return failure.error->kind == ErrorKind::Output;
  }
}

void SlownessProbe::load(SubmittedProgram& submitted, const Loaded& loaded) {
  endless_.clear();
  suspects_.clear();
  loaded_ = &loaded;
  // A form that reached a limit is run only when it is probed.
  const auto set_aside = [&](core::Form& form) {
    for (const FailedForm& failure : loaded.failures) {
      if (!failure.error.is_limit() || failure.form->position != form.source->position) continue;
      form.kind = FormKind::Callable;
      form.global = nullptr;
    }
  };
  bed_.machine().reset();
  CompileOptions options = submitted.options();
  options.definitions_only = true;
  program_ = submitted.compile_altered(std::move(options), [&](Compilation& compilation) {
    for (core::Form& form : compilation.module.forms) set_aside(form);
    globals_ = record_calls(compilation);
  });
  bed_.load_solution(program_, nullptr);
  bed_.load_suite(assignment_.suite(), nullptr);
  preparing_ = read_chain(bed_.machine(), *bed_.solution().unit, globals_);
  forget_calls(bed_.machine(), *bed_.solution().unit, globals_);
  bed_.machine().checkpoint();
}

// Runs the part that failed. Gives nothing if it stops for another reason than a limit.
std::optional<CallChain> SlownessProbe::run(std::size_t test, const Failure& failure,
                                            std::uint64_t fuel) {
  Machine& machine = bed_.machine();
  const Unit& unit = *bed_.solution().unit;
  std::optional<Error> error;
  if (const FailedForm* definition = loaded_->failed_definition(failure.error->name)) {
    const auto form = std::find_if(program_.forms.begin(), program_.forms.end(), [&](auto& one) {
      return one.kind == FormKind::Callable && one.position == definition->form->position;
    });
    if (form == program_.forms.end()) return std::nullopt;
    bed_.start_over();
    bed_.begin_test(0, {fuel, assignment_.allowance().memory}, assignment_.loading_seed());
    error = machine.call(machine.function(unit, form->first_function)).error;
  } else if (const Verdict again = checker_.run_again(test, {.fuel = fuel})) {
    error = again->error;
  }
  if (!error || !error->is_limit()) return std::nullopt;
  const CallChain chain = read_chain(machine, unit, globals_);
  return chain.length > 0 ? chain : preparing_;
}

bool SlownessProbe::may_end(std::size_t test, const Failure& failure) {
  const std::string& function = failure.expression ? failure.expression->callee : failure.function;
  const auto condemn = [&] {
    endless_.insert(function);
    return false;
  };
  const std::optional<CallChain> early = run(test, failure, glance_fuel);
  if (!early) return false;
  if (is_endless(*early, static_cast<double>(early->length))) return condemn();
  const std::optional<CallChain> late = run(test, failure, study_fuel);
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
