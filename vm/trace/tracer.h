// The tracing mode: the substitution steps of an expression, reconstructed from the running of its
// bytecode. tables.h describes the twins, reducer.h how they are run, and renderer.h how a step's
// text comes about.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>

#include "runtime/error.h"
#include "runtime/limits.h"
#include "runtime/values/value.h"
#include "vm/trace/step.h"
#include "vm/trace/step_form.h"

namespace pupil {
class Machine;
struct Form;
struct Unit;
}  // namespace pupil

namespace pupil::trace {

class DecodedTables;
class Executor;

struct TraceOptions {
  HideOptions hidden = {};
  const Unit* closed_unit = nullptr;  // no step goes inside any function of this program
  bool shows_sifting =
      false;  // the condition of a `list-of` takes steps; only for a suite's function
  std::span<const Value> arguments = {};  // of the function, which the steps show substituted
  std::uint64_t max_steps = limits::trace_steps;  // the expression itself counts as one
  // The trace spends the machine's fuel, but no more than this.
  std::uint64_t fuel = limits::trace_fuel;
};

// Why a trace has no more steps.
struct Ending {
  enum class Cause : std::uint8_t { Value, Error, StepLimit, SizeLimit, Abandoned };

  Cause cause = Cause::Value;
  std::optional<Error> error;
  std::string note;  // a sentence about the limit that was reached

  // Whether it went as far as the program does: to a value, or to an error of the program's own.
  bool is_complete() const {
    return cause == Cause::Value || (error && error->kind <= ErrorKind::Undefined);
  }
};

// It remembers the units that it meets, so it must not outlive a reset() or a
// restore() of its machine. Its functions throw BytecodeError if those tables are damaged.
class Tracer {
 public:
  // Gets each step before the next is worked out, and returns whether to go on.
  using Listener = std::function<bool(const Step&)>;

  explicit Tracer(Machine& machine);
  // With tables that outlive it.
  Tracer(Machine& machine, DecodedTables& tables);
  ~Tracer();

  // Steps the body of a function that captures nothing. The program must have trace tables.
  // Errors end the trace, and are not thrown.
  Ending trace(const Unit& unit, std::uint32_t function, const TraceOptions& options,
               const Listener& listener);

  // What a form of kind Step asks for. Throws an Error if the program has been stripped.
  const StepForm& step_form(const Unit& unit, const Form& form);

 private:
  std::unique_ptr<DecodedTables> own_tables_;
  std::unique_ptr<Executor> executor_;
};

}  // namespace pupil::trace
