// A machine loads programs and runs their functions. It owns its heap, stack, limits and output.
//
// Running may collect garbage, which moves objects: a Value is good until the next call(),
// run_form(), resume() or checkpoint(), unless it is kept in a Roots. None of these is re-entrant.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "runtime/builtins/builtin.h"
#include "runtime/context.h"
#include "vm/interpreter/literal_texts.h"
#include "vm/interpreter/stack.h"
#include "vm/native/tier.h"
#include "vm/unit.h"

namespace pupil {

class Profiler;
struct DeadRegisters;

struct Outcome {
  Value value;
  std::optional<Error> error;
};

// Where a Yield instruction stopped a twin. By way of a continuation, it may be another twin.
struct Suspension {
  std::uint32_t offset = 0;       // of that instruction, within the function
  Value registers;                // that twin's Vector
  std::optional<Value> returned;  // set instead, if the stack was emptied without a Yield
  std::optional<Error> error;
};

class Machine final : public Context {
 public:
  Machine();
  ~Machine() override;

  NativeTier native{*this};

  // Makes a program ready to run, and runs none of it. Each imported global becomes the export of
  // that name in the first provider that has one. The program must outlive the unit, which lasts
  // until reset(). Throws an Error if the constants do not fit in memory.
  const Unit& load(const Program& program, std::span<const Unit* const> providers = {});

  // Runs a form of kind Function, Definition, Expression, Command or Check. Prints nothing itself.
  Outcome run_form(const Unit& unit, const Form& form);
  // Calls any function value, with what is left of the fuel.
  Outcome call(Value function, std::span<const Value> arguments = {});

  // The closure of a function that captures nothing.
  Value function(const Unit& unit, std::uint32_t index) const {
    return cells_[unit.first_function_cell + index];
  }
  Value constant(const Unit& unit, std::uint32_t index) const {
    return cells_[unit.first_constant_cell + index];
  }
  // Value::undefined() until it is defined.
  Value& global(const Unit& unit, std::uint32_t index) { return cells_[unit.global_cells[index]]; }
  const Unit& unit_of(const Routine& routine) const { return *units_[routine.unit]; }

  // For the tracer: runs a function from the instruction at `offset` up to a Yield. Its registers
  // are the fields of the Vector `registers`, and are written back there.
  Suspension resume(const Unit& unit, std::uint32_t function, std::uint32_t offset,
                    Value registers);

  std::uint64_t continuations_captured() const { return continuations_captured_; }

  // Saves the state of every loaded program, which restore() then returns to, any number of times.
  // Units loaded after the checkpoint do not survive restore().
  void checkpoint();
  void restore();
  // Forgets all programs and values. The limits and the output stay.
  void reset();

  // Units loaded from now on report every instruction to the profiler.
  void set_profiler(Profiler* profiler) { profiler_ = profiler; }

  std::optional<std::string> read_data(const std::string& name) override;
  void locate(Error& error) const override;

 private:
  friend class FastPaths;
  friend class Interpreter;
  friend class Linker;
  friend class native::Engine;
  friend class Profiler;
  friend class SlowPaths;

  struct Checkpoint {
    std::vector<Value> cells;
    State state;
    std::size_t symbol_count = 0;
    std::size_t type_count = 0;
    std::size_t unit_count = 0;
  };

  // An instruction of a loaded program.
  struct Site {
    const Unit* unit;
    const Function* function;
    const Instruction* instruction;
  };

  template <typename Start>
  std::optional<Error> run(Start start);
  template <typename Start>
  std::optional<Error> attempt(Start start);
  void recall_first_raise(Error& error) const;
  void pass_to_handler(const Error& error);
  void stop();
  void note_spent_slice() override;
  // Tells whether what lives is within the limit.
  [[nodiscard]] bool collect(bool full);
  void collect_now();
  void collect_if_asked() {
    if (heap.wants_collection()) collect_now();
  }
  std::size_t live_registers() const;

  // In dead_registers.cpp.
  void clear_dead_registers();
  std::uint64_t clear_dead_registers(const Threaded* pc, Value* frame, std::size_t count);

  // In blame.cpp. A stub or a prologue is in no unit.
  Unit* unit_at(const Threaded* pc) const;
  const Instruction* instruction_at(const Threaded* pc) const;
  std::optional<Site> site_of(const Threaded* pc) const;
  std::vector<Site> backtrace(std::size_t most) const;
  void blame_function(Error& error) const;
  std::string name_of_running_builtin() const;
  [[noreturn]] void reject_undefined(std::size_t cell) const;

  // The interpreter's registers, while it is not running.
  const Threaded* pc_ = nullptr;
  Value* frame_ = nullptr;

  Stack stack_;
  std::vector<Value> cells_;      // the constants, closed functions and globals of every unit
  std::vector<Value> arguments_;  // on their way to or from a built-in
  std::vector<Value> started_arguments_;
  std::array<Value, 2> argument_pair_;
  LiteralTexts literal_texts_;
  const Builtin* builtins_;
  Value continue_builtin_;
  std::uint16_t call_cc_builtin_;
  std::uint64_t continuations_captured_ = 0;
  std::vector<std::unique_ptr<Unit>> units_;  // those from unit_count_ on wait to be reused
  std::size_t unit_count_ = 0;
  std::optional<Error> handled_;  // the one that State::raised was made from
  Checkpoint checkpoint_;
  Profiler* profiler_ = nullptr;
  std::unique_ptr<DeadRegisters> dead_registers_;  // made at the first collection
};

}  // namespace pupil
