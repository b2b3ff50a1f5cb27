#include "vm/trace/tracer.h"

#include <algorithm>

#include "vm/trace/fuel_loan.h"
#include "vm/trace/reducer.h"
#include "vm/trace/renderer.h"

namespace pupil::trace {
namespace {

Ending failure(Error error) { return {Ending::Cause::Error, std::move(error), {}}; }

Ending step_limit(std::uint64_t steps) {
  return {Ending::Cause::StepLimit, std::nullopt,
          "Stopped at the limit of " + std::to_string(steps) + (steps == 1 ? " step." : " steps.")};
}

Ending size_limit() {
  return {Ending::Cause::SizeLimit, std::nullopt,
          "Stopped at the size limit: the next step is longer than " +
              std::to_string(limits::step_size) + " bytes, or nested more than " +
              std::to_string(limits::nesting) + " deep."};
}

Ending take_steps(Executor& executor, Code thunk, const TraceOptions& options,
                  const Tracer::Listener& listener) {
  const FramePointer frame = executor.enter(thunk, options.arguments);
  const FunctionNames names(executor, *thunk.unit);
  const Hiding hiding(executor, *thunk.unit, options.hidden, options.closed_unit);
  Reducer reducer(executor, frame, names, hiding);
  if (options.shows_sifting) reducer.show_sifting();
  Step step;
  Renderer renderer(executor, names, thunk.unit->program().language, step);
  for (;; reducer.advance()) {
    renderer.render(reducer.term(), reducer.step());
    step.note = reducer.note();
    if (!listener(step)) return {Ending::Cause::Abandoned, std::nullopt, {}};
    if (reducer.error()) return failure(*reducer.error());
    if (reducer.term().value) return {};
    if (reducer.step() + 1 >= std::min<std::uint64_t>(options.max_steps, none - 1)) {
      return step_limit(reducer.step() + 1);
    }
    // A step that makes no call must still notice an interruption.
    executor.machine().charge(1);
  }
}

}  // namespace

Tracer::Tracer(Machine& machine)
    : own_tables_(std::make_unique<DecodedTables>()),
      executor_(std::make_unique<Executor>(machine, *own_tables_)) {}
Tracer::Tracer(Machine& machine, DecodedTables& tables)
    : executor_(std::make_unique<Executor>(machine, tables)) {}
Tracer::~Tracer() = default;

Ending Tracer::trace(const Unit& unit, std::uint32_t function, const TraceOptions& options,
                     const Listener& listener) {
  const Code thunk = executor_->code_of(unit, function);
  if (!thunk) reject_twin();
  const FuelLoan loan(executor_->machine(), options.fuel);
  try {
    return take_steps(*executor_, thunk, options, listener);
  } catch (const TooLarge&) {
    return size_limit();
  } catch (const Error& error) {
    return failure(error);
  } catch (const Jump&) {
    return failure(Error("hide : cannot follow a continuation out of an option"));
  }
}

const StepForm& Tracer::step_form(const Unit& unit, const Form& form) {
  const TracedUnit* traced = executor_->traced(unit);
  if (traced == nullptr) {
    throw Error("step : this file was compiled with --strip, which left out its trace tables");
  }
  const std::vector<StepForm>& forms = traced->tables.step_forms;
  const auto found = std::find_if(forms.begin(), forms.end(), [&](const StepForm& candidate) {
    return candidate.first_function == form.first_function;
  });
  if (found == forms.end()) reject_twin();
  return *found;
}

}  // namespace pupil::trace
