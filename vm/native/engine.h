// Decides what to compile and when, and passes control between the interpreter and native code.
//
// Each function of a hot unit is first observed: the interpreter shows the engine every instruction
// before it runs it. Once that has cost about what compiling will, the function is compiled on the
// feedback so far. If its guards then keep failing, it is observed again and compiled anew. Nothing
// is compiled while native code runs, and no stack holds an address in it, so old code can simply
// be forgotten.
#pragma once

#include <exception>
#include <memory>

#include "vm/machine.h"
#include "vm/native/backend.h"
#include "vm/native/code_space.h"
#include "vm/native/limits.h"

namespace pupil::native {

class Engine {
 public:
  // Null if there can be no native code.
  static std::unique_ptr<Engine> make(Machine& machine);
  explicit Engine(Machine& machine);

  void note_load(Unit& unit);
  // `is_eager`: compile without waiting for feedback.
  void watch(Unit& unit, bool is_eager);
  bool visit();
  std::size_t compilations() const { return compilations_; }

 private:
  static constexpr std::size_t most_spread = 64;

  // A way into the middle of a function, if the registers have these types.
  struct Entry {
    std::uint32_t pc = 0;
    const void* code = nullptr;
    std::vector<std::pair<std::int64_t, ir::Type>> types = {};
  };

  struct HotFunction {
    std::unique_ptr<ir::Feedback> feedback;  // made at the first visit
    bool is_observed = true;                 // the interpreter does not enter its code meanwhile
    std::size_t visits = 0;                  // since it was last compiled
    std::size_t failures = 0;                // likewise, of guards
    std::size_t compilations = 0;
    std::vector<Entry> entries;
  };

  struct HotUnit {
    Unit* unit = nullptr;
    bool is_eager = false;
    std::vector<HotFunction> functions = {};
    std::vector<KnownCallee> callees = {};
    std::vector<std::uint32_t> function_at = {};  // for each instruction
  };

  // The machine's program counter, within a hot unit.
  struct Place {
    HotUnit& unit;
    std::uint32_t index;  // of the function
    std::uint32_t pc;

    HotFunction& state() const { return unit.functions[index]; }
    const Function& function() const { return unit.unit->program->functions[index]; }
    std::span<Threaded> code() const {
      return std::span(unit.unit->code).subspan(function().code_begin, function().code_size);
    }
  };

  // In engine.cpp.
  void link_to_stubs(Unit& unit) const;
  Place observe();
  void note_failed_guard(const Place& place);
  Transfer way_in(const Place& place);
  bool run(Transfer transfer);

  // In compilation.cpp.
  static bool can_compile(const Program& program, const Function& function);
  static bool is_due(const Place& place);
  void compile(const Place& place);
  void stop_watching(const Place& place);
  void withdraw(const Place& place);
  static Threaded& prologue_of(const Place& place);
  void publish(const Place& place, const ir::Graph& graph, const CompiledFunction& compiled);

  // In runtime_calls.cpp.
  static RuntimeCalls runtime_calls();
  static Engine& of(Machine& machine) { return *machine.native.engine_; }
  template <typename Result, typename Work>
  static Result catching(Machine& machine, Result failure, Work work) noexcept;
  static Value call_builtin(Machine& machine, const Builtin& builtin, const Value* arguments,
                            std::size_t count) noexcept;
  static Value call_numbers(Machine& machine, std::size_t op, const Value* arguments) noexcept;
  static Value store(Machine& machine, Value* field, Value value) noexcept;
  static std::optional<Value> apply_to_short_list(Machine& machine, Builtin::Arguments given);
  static Transfer call_general(Machine& machine, Value function, std::size_t count) noexcept;
  static Transfer return_general(Machine& machine, Value result) noexcept;
  static Transfer go_on(Machine& machine, std::size_t depth_before);
  static Transfer return_to_landing(Machine& machine);
  static void take_exit(Machine& machine, const Scratch& scratch, std::size_t index) noexcept;
  static void interpret_closure(Machine& machine, const Scratch& scratch, Value closure) noexcept;
  static void interpret_known(Machine& machine, const Scratch& scratch,
                              const KnownCallee& callee) noexcept;

  Machine& machine_;
  CodeSpace space_;
  std::size_t stub_bytes_ = 0;
  Environment environment_;
  std::vector<std::unique_ptr<HotUnit>> units_;
  std::size_t compilations_ = 0;
  bool has_stores_ = false;  // some of the code changes objects
  // How native code last ended, if not simply at code that it lacks.
  std::optional<ir::ExitReason> exit_reason_;
  std::exception_ptr thrown_;
  const Value apply_ = ir::apply_builtin();
  std::array<Value, most_spread> spread_;
  std::array<Value, limits::native_registers> exit_values_;
};

}  // namespace pupil::native
