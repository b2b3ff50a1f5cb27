// Runs twins on the machine, a piece at a time. Nothing else in the tracer runs code, and the
// tracer computes no value and takes no branch except through this.
#pragma once

#include <map>
#include <memory>
#include <span>

#include "vm/machine.h"
#include "vm/trace/decoded_tables.h"
#include "vm/trace/held.h"
#include "vm/trace/tables.h"

namespace pupil::trace {

struct TracedUnit {
  const Unit* unit = nullptr;
  const Tables& tables;

  const Program& program() const { return *unit->program; }
};

// A function that has a twin.
struct Code {
  const TracedUnit* unit = nullptr;
  const Twin* twin = nullptr;

  explicit operator bool() const { return twin != nullptr; }
  const Tables& tables() const { return unit->tables; }
  const Node& lambda() const { return tables().lambda_of(*twin); }
  const Function& function() const { return unit->program().functions[twin->function]; }
  bool is_shown() const { return twin != nullptr && !lambda().is_hidden(); }
  // The form, such as a `match-lambda`, whose whole meaning the function is. Null if it has none.
  const Node* opaque_form() const {
    if (twin == nullptr || twin->lambda == 0) return nullptr;
    const Node& before = tables().nodes[twin->lambda - 1];
    return before.shape == Shape::Opaque && !before.is_hidden() ? &before : nullptr;
  }
};

// One call of a twin, suspended.
struct Frame {
  Code code;
  Held registers;

  Value& at(std::uint32_t index) const;
  // What the register of a parameter, capture or local holds, which may be a Box.
  Value variable(std::uint32_t variable) const;
};
using FramePointer = std::shared_ptr<const Frame>;

// The Yield at which a twin stopped.
struct Stop {
  Event event = Event::Done;
  const Node* node = nullptr;
  std::uint32_t offset = 0;

  bool finishes(const Node& other) const { return event == Event::Done && node == &other; }
};

// Thrown when a continuation takes control out of the expression being run: to a Yield in the frame
// with these registers, or else out of the whole trace with this result.
struct Jump {
  Held registers;
  std::uint32_t offset = 0;
  Held result;
};

// Every function that runs code throws the program's Error, or a Jump.
class Executor {
 public:
  Executor(Machine& machine, DecodedTables& decoded)
      : machine_(machine), pool_(machine.heap), decoded_(decoded) {}

  Machine& machine() const { return machine_; }
  Held hold(Value value) { return {pool_, value}; }

  // Null if the unit has no trace tables.
  const TracedUnit* traced(const Unit& unit);
  // These are false if there is no twin.
  Code code_of(const Unit& unit, std::uint32_t function);
  Code code_of(Value function);

  // Starts a call, and stops before its body. The number of arguments must be right.
  FramePointer enter(Code code, std::span<const Value> arguments,
                     std::span<const Value> captures = {});

  // Runs from after the Yield at `offset` to the next one, which must belong to `within`.
  Stop run(const Frame& frame, const Node& within, std::uint32_t offset);
  // Makes `value` the result of a part of `within`, and runs on from there.
  Stop proceed(const Frame& frame, const Node& within, const Node& part, Value value);
  // Runs from after the Yield at `offset` to the end of the node, and gives its value.
  Value finish(const Frame& frame, const Node& node, std::uint32_t offset);
  Value evaluate(const Frame& frame, const Node& node) { return finish(frame, node, node.enter); }

  void deliver(const Frame& frame, const Node& node, Value value);

 private:
  Stop resume(const Frame& frame, std::uint32_t offset);

  Machine& machine_;
  RootPool pool_;
  DecodedTables& decoded_;
  std::map<const Unit*, TracedUnit> units_;
};

// The value of a variable whose register holds `held`.
Value value_in(const Variable& variable, Value held);

bool can_call(Value function, std::size_t count);

// The elements of a proper list. Nothing for any other value, or if it is too long to show.
std::optional<std::vector<Value>> elements_of(Value list);

}  // namespace pupil::trace
