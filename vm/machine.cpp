#include "vm/machine.h"

#include <new>

#include "image/error.h"
#include "runtime/builtins/library.h"
#include "runtime/control/exceptions.h"
#include "runtime/heap/collector.h"
#include "runtime/language/complaints.h"
#include "runtime/values/objects.h"
#include "vm/dead_registers.h"
#include "vm/interpreter/interpreter.h"
#include "vm/interpreter/linker.h"
#include "vm/interpreter/slow_paths.h"
#include "vm/profiler.h"

namespace pupil {

Machine::Machine()
    : stack_(heap, Interpreter::stub_handler()),
      builtins_(&Library::instance().at(0)),
      continue_builtin_(Library::instance().get(Vocabulary::Internal, "%continue").value()),
      call_cc_builtin_(Library::instance().get(Vocabulary::Scheme, "call/cc").primary) {
  stop();
}

Machine::~Machine() = default;

const Unit& Machine::load(const Program& program, std::span<const Unit* const> providers) {
  if (unit_count_ == units_.size()) units_.push_back(std::make_unique<Unit>());
  Unit& unit = *units_[unit_count_];
  unit.program = &program;
  const std::size_t cell_count = cells_.size();
  try {
    Linker(*this, unit).link(static_cast<std::uint32_t>(unit_count_), providers);
  } catch (...) {
    cells_.resize(cell_count);
    throw;
  }
  ++unit_count_;
  dead_registers_.reset();
  native.note_load(unit);
  // Making room for its frames may have moved the stack.
  stop();
  return unit;
}

Outcome Machine::run_form(const Unit& unit, const Form& form) {
  const Value closure = function(unit, form.first_function);
  if (form.kind != FormKind::Function) return call(closure);
  global(unit, *form.global) = closure;
  return {Value::void_value(), std::nullopt};
}

// Runs from what `start` sets up, and turns whatever stops the program into an Error with a place.
template <typename Start>
std::optional<Error> Machine::attempt(Start start) {
  std::optional<Error> error;
  try {
    start();
    collect_if_asked();
    Interpreter::run(*this);
    return error;
  } catch (Error& thrown) {
    error = std::move(thrown);
  } catch (const image::Error& thrown) {
    error = Error(name_of_running_builtin() + " : " + thrown.what());
  } catch (const std::bad_alloc&) {
    error = Error(ErrorKind::Memory, std::string(system_memory_message));
  }
  keywords = Value::null();
  locate(*error);
  word_error(*this, *error);
  recall_first_raise(*error);
  return error;
}

// A value that handlers pass on is reported as the error that it began as.
void Machine::recall_first_raise(Error& error) const {
  const std::shared_ptr<const Complaint> complaint = error.complaint;
  if (!handled_ || !complaint || !complaint->is_raise() || complaint->received != state.raised)
    return;
  if (complaint->kind == Complaint::Kind::Raise && !state.raised.is_pointer()) return;
  error = *handled_;
  error.complaint = complaint;
}

// The one place where a program goes on after an error. Nothing returns to the frames of the
// failed call, and those that a handler may jump to are in continuations.
void Machine::pass_to_handler(const Error& error) {
  constexpr std::uint64_t cost_of_throwing = 50;
  charge(cost_of_throwing);
  state.raised = value_of_error(*this, error);
  handled_ = error;
  frame_ = stack_.restart();
  arguments_ = {state.raised, Value::boolean(false)};
  SlowPaths(*this).call(Library::instance().get(Vocabulary::Internal, "%raise").value());
}

template <typename Start>
std::optional<Error> Machine::run(Start start) {
  std::optional<Error> error = attempt(start);
  while (error && error->is_catchable() && find_handler(*this)) {
    error = attempt([&] { pass_to_handler(*error); });
  }
  if (profiler_ != nullptr) profiler_->pause(*this);
  handled_.reset();
  state.raised = Value::null();
  if (!error) return error;
  blame_function(*error);
  state.extents = Value::null();
  // What the abandoned frames held must not count against whatever runs next.
  stack_.clear();
  stop();
  if (error->kind == ErrorKind::Memory) static_cast<void>(collect(true));
  return error;
}

Outcome Machine::call(Value function, std::span<const Value> arguments) {
  arguments_.assign(arguments.begin(), arguments.end());
  Outcome outcome = {Value::void_value(), run([&] { SlowPaths(*this).call(function); })};
  if (!outcome.error) {
    if (stack_.stub_at(pc_)) {
      outcome.value = frame_[-1];
    } else {
      outcome.error = Error("this continuation belongs to a trace that is over");
    }
  }
  stop();
  return outcome;
}

// The twin's frame stands on one that holds its Vector, so that the two travel together in a
// continuation.
Suspension Machine::resume(const Unit& unit, std::uint32_t function, std::uint32_t offset,
                           Value registers) {
  const Function& twin = unit.program->functions[function];
  const Value twin_stub = return_address(stack_.call_of(Stub::Twin));
  const auto shared_registers = [](Value vector, const Function& owner) {
    return std::min<std::size_t>(fields_of(vector).size(), owner.registers);
  };
  Value* const bottom = frame_;
  const std::size_t twin_depth = stack_.depth_of(bottom) + 2;
  Suspension suspension;
  suspension.error = run([&] {
    if (offset >= twin.code_size) throw Error("the trace tables are damaged");
    bottom[0] = registers;
    bottom[1] = twin_stub;
    frame_ = bottom + 2;
    std::copy_n(payload_of(registers), shared_registers(registers, twin), frame_);
    pc_ = &unit.code[twin.code_begin + offset];
  });
  if (suspension.error) return suspension;

  if (stack_.stub_at(pc_)) {
    suspension.returned = frame_[-1];
  } else if (!state.extents.is_null()) {
    // A continuation has brought the twin back inside a prompt, where its result is not the step's.
    state.extents = Value::null();
    suspension.error = Error("step : cannot follow a continuation that is called within a prompt");
  } else if (stack_.depth_of(frame_) != twin_depth || frame_[-1] != twin_stub) {
    suspension.error = Error("the trace tables are damaged");
  } else {
    const Site site = *site_of(pc_);
    suspension.offset =
        static_cast<std::uint32_t>(site.instruction - site.unit->program->code.data()) -
        site.function->code_begin;
    suspension.registers = frame_[-2];
    for (std::size_t i = shared_registers(frame_[-2], *site.function); i-- > 0;) {
      heap.store(payload_of(frame_[-2])[i], frame_[i]);
    }
  }
  stop();
  return suspension;
}

void Machine::stop() {
  frame_ = stack_.restart();
  pc_ = stack_.call_of(Stub::Halt) + 1;
}

void Machine::note_spent_slice() {
  if (Unit* unit = unit_at(pc_)) native.note_slice_spent_in(*unit);
}

std::optional<std::string> Machine::read_data(const std::string& name) {
  for (const std::unique_ptr<Unit>& unit : std::span(units_).first(unit_count_)) {
    const Program& program = *unit->program;
    const auto held = program.held_files.find(name);
    if (held != program.held_files.end()) return held->second;
    if (program.folder == nullptr) continue;
    if (std::optional<std::string> bytes = program.folder->read_data(name)) return bytes;
  }
  return std::nullopt;
}

void Machine::checkpoint() {
  static_cast<void>(collect(false));
  heap.checkpoint();
  literal_texts_.checkpoint();
  checkpoint_.cells = cells_;
  checkpoint_.state = state;
  checkpoint_.symbol_count = symbols.size();
  checkpoint_.type_count = types.size();
  checkpoint_.unit_count = unit_count_;
}

void Machine::restore() {
  heap.restore();
  literal_texts_.restore();
  cells_ = checkpoint_.cells;
  state = checkpoint_.state;
  symbols.truncate(checkpoint_.symbol_count);
  types.truncate(checkpoint_.type_count);
  unit_count_ = checkpoint_.unit_count;
  stack_.clear();
  stop();
}

void Machine::reset() {
  heap.reset();
  stack_.forget_frame_sizes();
  literal_texts_.reset();
  checkpoint_.cells.clear();
  checkpoint_.state = {};
  checkpoint_.symbol_count = checkpoint_.type_count = checkpoint_.unit_count = 0;
  restore();
}

bool Machine::collect(bool full) {
  clear_dead_registers();
  Collector collector(heap, full);
  stack_.visit(collector, frame_, live_registers());
  collector.visit(cells_);
  collector.visit(literal_texts_.values());
  collector.visit(state.extents);
  collector.visit(state.parameters);
  collector.visit(state.raised);
  collector.visit(state.written_files);
  collector.visit(state.events);
  collector.visit(state.last_played);
  return collector.finish();
}

void Machine::collect_now() {
  // A result lies where the barrier was, so the stack cannot be walked until the barrier is passed.
  if (stack_.stub_at(pc_) == Stub::Barrier) return;
  if (!collect(false)) heap.refuse();
}

std::size_t Machine::live_registers() const {
  if (const auto stub = stack_.stub_at(pc_)) {
    // At a stub a result has just arrived, in the window of the call before it.
    return stack_.call_of(*stub)->frame_words();
  }
  const bool is_prologue = instruction_at(pc_) == nullptr;
  return site_of(is_prologue ? pc_->plus_bytes(pc_->c) : pc_)->function->registers;
}

}  // namespace pupil
