// The part of the Engine that native code calls. vm/native/backend.h says what each call is for.

#include <algorithm>
#include <bit>
#include <cstdlib>

#include "vm/interpreter/slow_paths.h"
#include "vm/native/engine.h"

namespace pupil::native {
namespace {

void store_inputs(Value* frame, const Scratch& scratch, std::size_t count) {
  const std::span<const int> registers = register_file()->arguments;
  for (const int each : registers.first(std::min(count, registers.size()))) {
    *frame++ = Value::from_bits(scratch.registers[static_cast<std::size_t>(each)]);
  }
}

Value value_at(const Exit::Source& source, const Scratch& scratch, const Value* frame) {
  const auto index = static_cast<std::size_t>(source.location.index);
  std::uint64_t bits = index;
  switch (source.location.kind) {
    case Location::Kind::Register: bits = scratch.registers[index]; break;
    case Location::Kind::FloatRegister: bits = scratch.float_registers[index]; break;
    case Location::Kind::Spill: bits = scratch.spills[index]; break;
    case Location::Kind::Frame: bits = frame[index].bits(); break;
    default: break;
  }
  return source.is_double ? Value::try_small_float(std::bit_cast<double>(bits))
                          : Value::from_bits(bits);
}

}  // namespace

// No exception can pass through native code, so one waits in thrown_ until that has left.
template <typename Result, typename Work>
Result Engine::catching(Machine& machine, Result failure, Work work) noexcept {
  try {
    return work();
  } catch (...) {
    of(machine).thrown_ = std::current_exception();
    return failure;
  }
}

RuntimeCalls Engine::runtime_calls() {
  return {call_builtin, call_numbers,      store,          call_general, return_general,
          take_exit,    interpret_closure, interpret_known};
}

Value Engine::call_builtin(Machine& machine, const Builtin& builtin, const Value* arguments,
                           std::size_t count) noexcept {
  return catching(machine, RuntimeCalls::failed, [&] {
    return builtin.call(machine, builtin, {arguments, count});
  });
}

Value Engine::call_numbers(Machine& machine, std::size_t op, const Value* arguments) noexcept {
  return catching(machine, RuntimeCalls::failed, [&] {
    return operate_on_numbers(machine, static_cast<Op>(op), arguments[0], arguments[1]);
  });
}

Value Engine::store(Machine& machine, Value* field, Value value) noexcept {
  return catching(machine, RuntimeCalls::failed, [&] {
    machine.heap.store(*field, value);
    return value;
  });
}

// `apply` of an ordinary built-in to a short list needs no activation. It costs a unit for each of
// the two calls, each argument of `apply` and each element.
std::optional<Value> Engine::apply_to_short_list(Machine& machine, Builtin::Arguments given) {
  if (given.size() < 2 || given.size() > most_spread || !given[0].is_builtin()) return std::nullopt;
  std::array<Value, most_spread>& spread = of(machine).spread_;
  std::size_t count = 0;
  for (const Value argument : given.subspan(1, given.size() - 2)) spread[count++] = argument;
  Value list = given.back();
  for (; list.is_pair() && count < spread.size(); list = list.cdr()) spread[count++] = list.car();

  const Builtin& builtin = machine.builtins_[given[0].builtin_index()];
  const std::int64_t fuel = 4 + static_cast<std::int64_t>(count);
  if (!list.is_null() || !builtin.is_plain_for(count) || !builtin.arity.accepts(count) ||
      fuel >= machine.slice_) {
    return std::nullopt;
  }
  machine.slice_ -= fuel;
  return builtin.call(machine, builtin, {spread.data(), count});
}

Transfer Engine::call_general(Machine& machine, Value function, std::size_t count) noexcept {
  return catching(machine, Transfer(), [&] {
    const std::size_t depth = machine.stack_.depth_of(machine.frame_);
    std::optional<Value> result;
    if (function == of(machine).apply_)
      result = apply_to_short_list(machine, {machine.frame_, count});
    result ? SlowPaths(machine).return_value(*result)
           : SlowPaths(machine).call_from_registers(function, count);
    machine.collect_if_asked();
    return go_on(machine, depth);
  });
}

Transfer Engine::return_general(Machine& machine, Value result) noexcept {
  return catching(machine, Transfer(), [&] {
    SlowPaths(machine).return_value(result);
    return go_on(machine, machine.stack_.depth_of(machine.frame_));
  });
}

// Finds native code for what the machine is to do next.
inline Transfer Engine::go_on(Machine& machine, std::size_t depth_before) {
  const Stack& stack = machine.stack_;
  while (stack.is_stub(machine.pc_)) {
    if (!SlowPaths(machine).return_to_stub()) return {};
  }
  if (machine.pc_->follows_landing) return return_to_landing(machine);
  if (machine.pc_->native == nullptr || pushes_frame(machine.pc_->op)) return {};
  const bool is_call = stack.depth_of(machine.frame_) > depth_before &&
                       call_at(machine.frame_[-1]) == stack.call_of(Stub::Resume);
  return {machine.pc_->native, is_call ? Transfer::Kind::Call : Transfer::Kind::Jump};
}

// The program counter is just after a call. Its result is in its window, as after any return.
Transfer Engine::return_to_landing(Machine& machine) {
  const Threaded* call = machine.pc_ - 1;
  machine.frame_ = call->callee_frame(machine.frame_);
  return {call->native, Transfer::Kind::Return};
}

// A slot may be the home of another register's value, so all are read before any is written.
void Engine::take_exit(Machine& machine, const Scratch& scratch, std::size_t index) noexcept {
  Engine& engine = of(machine);
  const Exit& exit = engine.environment_.exits[index];
  auto& values = engine.exit_values_;
  for (std::size_t i = 0; i < exit.sources.size(); ++i) {
    values[i] = value_at(exit.sources[i], scratch, machine.frame_);
  }
  for (std::size_t i = 0; i < exit.sources.size(); ++i) {
    machine.frame_[exit.sources[i].where] = values[i];
  }
  machine.pc_ = exit.pc;
  engine.exit_reason_ = exit.reason;
}

void Engine::interpret_closure(Machine& machine, const Scratch& scratch, Value closure) noexcept {
  const Routine& routine = routine_of(closure);
  const auto parameters = static_cast<std::size_t>(std::abs(routine.exact_arity));
  store_inputs(machine.frame_, scratch, parameters);
  machine.frame_[parameters] = closure;
  machine.pc_ = static_cast<const Threaded*>(routine.entry);
}

void Engine::interpret_known(Machine& machine, const Scratch& scratch,
                             const KnownCallee& callee) noexcept {
  store_inputs(machine.frame_, scratch, callee.inputs);
  machine.pc_ = callee.start;
}

}  // namespace pupil::native
