#include "vm/trace/executor.h"

#include <algorithm>

#include "runtime/values/objects.h"

namespace pupil::trace {

Value& Frame::at(std::uint32_t index) const {
  const std::span<Value> fields = fields_of(*registers);
  if (index >= fields.size()) reject_twin();
  return fields[index];
}

Value Frame::variable(std::uint32_t variable) const {
  const std::vector<std::uint32_t>& captures = code.twin->captures;
  const auto found = std::find(captures.begin(), captures.end(), variable);
  if (found == captures.end()) return at(code.tables().variables[variable].slot);
  return at(code.function().parameters + static_cast<std::uint32_t>(found - captures.begin()));
}

const TracedUnit* Executor::traced(const Unit& unit) {
  if (unit.program->trace_tables.empty()) return nullptr;
  auto found = units_.find(&unit);
  if (found == units_.end()) {
    found = units_.emplace(&unit, TracedUnit{&unit, decoded_.of(*unit.program)}).first;
  }
  return &found->second;
}

Code Executor::code_of(const Unit& unit, std::uint32_t function) {
  const TracedUnit* found = traced(unit);
  if (found == nullptr) return {};
  return {found, found->tables.twin_of[function]};
}

Code Executor::code_of(Value function) {
  if (!function.is_closure()) return {};
  const Routine& routine = routine_of(function);
  return code_of(machine_.unit_of(routine), routine.function);
}

FramePointer Executor::enter(Code code, std::span<const Value> arguments,
                             std::span<const Value> captures) {
  const Function& function = code.function();
  const std::size_t fixed = function.parameters - (function.has_rest ? 1 : 0);
  const bool fits = function.has_rest ? arguments.size() >= fixed : arguments.size() == fixed;
  if (!fits || captures.size() != function.captures || function.registers < function.inputs()) {
    reject_twin();
  }

  Heap& heap = machine_.heap;
  const Value rest = make_list(heap, arguments.subspan(fixed));
  const Value registers = allocate_object(heap, Kind::Vector, function.registers);
  Value* next = std::copy_n(arguments.begin(), fixed, payload_of(registers));
  if (function.has_rest) *next++ = rest;
  next = std::copy(captures.begin(), captures.end(), next);
  std::fill(next, payload_of(registers) + function.registers, Value::undefined());

  auto frame = std::make_shared<Frame>(Frame{code, hold(registers)});
  if (resume(*frame, 0).node != &code.lambda()[0]) reject_twin();
  return frame;
}

Stop Executor::resume(const Frame& frame, std::uint32_t offset) {
  const Function& function = frame.code.function();
  if (offset >= function.code_size) reject_twin();
  Suspension suspension =
      machine_.resume(*frame.code.unit->unit, frame.code.twin->function, offset, *frame.registers);
  if (suspension.error) throw Error(std::move(*suspension.error));
  if (suspension.returned) throw Jump{{}, 0, hold(*suspension.returned)};
  if (suspension.registers != *frame.registers) {
    throw Jump{hold(suspension.registers), suspension.offset, {}};
  }

  // Only a forged twin, one that calls another, can stop anywhere but at a Yield of its own.
  const std::span<const Instruction> code = frame.code.unit->program().code_of(function);
  if (suspension.offset >= code.size() || code[suspension.offset].op != Op::Yield) reject_twin();
  const auto& operands = code[suspension.offset].operands;
  return {static_cast<Event>(operands[2]),
          &frame.code.tables().nodes[static_cast<std::size_t>(operands[1])], suspension.offset};
}

Stop Executor::run(const Frame& frame, const Node& within, std::uint32_t offset) {
  if (within.function != frame.code.twin->function || offset == none) reject_twin();
  const Stop stop = resume(frame, offset + 1);
  if (stop.offset <= within.enter || stop.offset > within.done) {
    throw Jump{frame.registers, stop.offset, {}};
  }
  return stop;
}

Stop Executor::proceed(const Frame& frame, const Node& within, const Node& part, Value value) {
  deliver(frame, part, value);
  return run(frame, within, part.done);
}

Value Executor::finish(const Frame& frame, const Node& node, std::uint32_t offset) {
  if (node.done == none) reject_twin();
  while (offset != node.done) offset = run(frame, node, offset).offset;
  return frame.at(node.result);
}

void Executor::deliver(const Frame& frame, const Node& node, Value value) {
  machine_.heap.store(frame.at(node.result), value);
}

Value value_in(const Variable& variable, Value held) {
  return variable.recursive && has_kind(held, Kind::VariableBox) ? *payload_of(held) : held;
}

bool can_call(Value function, std::size_t count) {
  return is_function(function) && accepts_arguments(function, count);
}

std::optional<std::vector<Value>> elements_of(Value list) {
  std::vector<Value> elements;
  for (; list.is_pair() && elements.size() < limits::step_size; list = list.cdr()) {
    elements.push_back(list.car());
  }
  if (!list.is_null()) return std::nullopt;
  return elements;
}

}  // namespace pupil::trace
