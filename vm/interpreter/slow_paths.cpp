#include "vm/interpreter/slow_paths.h"

#include "runtime/builtins/library.h"
#include "runtime/builtins/shared/structures.h"
#include "runtime/language/complaints.h"
#include "runtime/numbers/arithmetic.h"

namespace pupil {
namespace {

// The compiler never makes code that does these things, and the verifier does not follow types.
[[noreturn]] void reject_code(const Threaded& instruction) {
  throw Error("the bytecode is damaged: " + std::string(info_of(instruction.op).name) +
              " got the wrong kind of value");
}

bool is_zero(Value number) {
  return number == Value() || (number.is_small_float() && number.as_small_float() == 0);
}

Value tagged(std::int32_t operand) { return Value::fixnum(operand >> Value::tag_bits); }

}  // namespace

Value operate_on_numbers(Context& context, Op op, Value x, Value y) {
  switch (op) {
    case Op::Add:
    case Op::AddInt: return add(context, x, y);
    case Op::Subtract:
    case Op::SubtractInt: return subtract(context, x, y);
    case Op::Multiply:
    case Op::MultiplyInt: return multiply(context, x, y);
    case Op::Divide: return divide(context, x, y);
    default: break;
  }
  const std::partial_ordering order = compare_numbers(context, x, y);
  switch (jumps_when_true(op) ? op : opposite_branch(op)) {
    case Op::JumpIfLess:
    case Op::JumpIfLessInt: return Value::boolean(std::is_lt(order));
    case Op::JumpIfAtMost:
    case Op::JumpIfAtMostInt: return Value::boolean(std::is_lteq(order));
    case Op::JumpIfGreaterInt: return Value::boolean(std::is_gt(order));
    case Op::JumpIfAtLeastInt: return Value::boolean(std::is_gteq(order));
    default: return Value::boolean(std::is_eq(order));
  }
}

bool SlowPaths::execute() {
  const Threaded& instruction = *pc_;
  if (instruction.op == Op::Yield) return false;
  if (info_of(instruction.op).role != Role::Builtin) {
    execute_other(instruction);
  } else if (!try_numbers(instruction)) {
    const Value result = call_origin(instruction);
    if (is_branch(instruction.op)) {
      branch(!result.is_false());
    } else if (info_of(instruction.op).operands[0] == Operand::Out) {
      give(result);
    } else {
      ++pc_;
    }
  }
  machine_.collect_if_asked();
  return true;
}

bool SlowPaths::return_to_stub() {
  switch (*stack_.stub_at(pc_)) {
    case Stub::Halt:
      if (!leave_delimiter()) return false;
      break;
    case Stub::Twin: return_value(frame_[1]); break;
    case Stub::Resume: resume_builtin(); break;
    case Stub::Barrier:
      pc_ = stack_.pass_barrier();
      frame_ = pc_++->caller_frame(frame_);
      break;
    case Stub::Underflow: {
      const Value result = frame_[-1];
      frame_ = stack_.refill();
      return_value(result);
    }
  }
  machine_.collect_if_asked();
  return true;
}

void SlowPaths::execute_other(const Threaded& instruction) {
  Heap& heap = machine_.heap;
  const auto [handler, a, b, c, builtin, op, follows_landing, native] = instruction;
  const auto type = [&]() -> const StructureType& {
    return *machine_.cells_[static_cast<std::size_t>(instruction.c)].as_structure_type();
  };
  switch (op) {
    case Op::GetGlobal:
    case Op::SetGlobal: machine_.reject_undefined(static_cast<std::size_t>(b));
    case Op::CheckDefined: {
      const Value name = machine_.cells_[static_cast<std::size_t>(b)];
      if (!name.is_symbol()) reject_code(instruction);
      complain(machine_,
               {Complaint::Kind::Uninitialised, std::string(machine_.symbols.name(name))});
    }
    case Op::MakeBox: return give(make_object(heap, Kind::VariableBox, {frame_[b]}));
    case Op::Cons: return give(make_pair(heap, frame_[b], frame_[c]));
    case Op::MakeList: return give(make_list(heap, {frame_ + b, static_cast<std::size_t>(c)}));
    case Op::MakeVector:
      return give(make_object(heap, Kind::Vector, {frame_ + b, static_cast<std::size_t>(c)}));
    case Op::MakeStructure: return give(make_structure(heap, type(), {frame_ + b, builtin}));
    case Op::GetField: reject_instance(machine_, type(), builtin, false, frame_[b]);
    case Op::SetField: reject_instance(machine_, type(), builtin, true, frame_[a]);
    case Op::MakeClosure: {
      const Value routine = machine_.cells_[static_cast<std::size_t>(b)];
      const std::size_t count = reinterpret_cast<const Routine*>(routine.bits())->captures;
      return give(make_closure(heap, routine, {frame_ + c, count}));
    }
    case Op::Call: {
      const Value function = frame_[b];
      push_frame(pc_);
      return call_from_registers(function, static_cast<std::size_t>(c));
    }
    case Op::TailCall: return call_from_registers(frame_[b], static_cast<std::size_t>(c));
    case Op::CallKnown: push_frame(pc_); [[fallthrough]];
    case Op::TailCallKnown:
    case Op::Loop:
      machine_.charge(1);
      pc_ = pc_->plus_bytes(op == Op::Loop ? c : b);
      return;
    default: break;
  }
  reject_code(instruction);
}

// Fractions, big integers and mixed kinds go straight to the arithmetic, without the built-in's
// checks.
bool SlowPaths::try_numbers(const Threaded& instruction) {
  const Op op = instruction.op;
  if (!is_on_any_numbers(op)) return false;
  const std::array<Operand, 3>& kinds = info_of(op).operands;
  const Value x = frame_[is_branch(op) ? instruction.a : instruction.b];
  const Value y = is_branch(op) ? input(kinds[1], instruction.b) : input(kinds[2], instruction.c);
  if (!is_number(x) || !is_number(y) || (op == Op::Divide && is_zero(y))) return false;
  const Value result = operate_on_numbers(machine_, op, x, y);
  is_branch(op) ? branch(!result.is_false()) : give(result);
  return true;
}

// Puts the arguments back as the source had them (see Origin), and calls the built-in.
Value SlowPaths::call_origin(const Threaded& instruction) {
  const Builtin& builtin = machine_.builtins_[instruction.builtin];
  const std::array<std::int32_t, 3> operands = {instruction.a, instruction.b, instruction.c};
  std::vector<Value>& arguments = machine_.arguments_;
  arguments.clear();
  for (std::size_t i = 0; i < operands.size() && arguments.size() < builtin.arity.most; ++i) {
    const Operand kind = info_of(instruction.op).operands[i];
    if (kind == Operand::Reg || kind == Operand::Int) arguments.push_back(input(kind, operands[i]));
  }
  if (arguments.size() == 2) {
    const Origin origin = machine_.instruction_at(&instruction)->origin;
    if (origin.swapped) std::swap(arguments[0], arguments[1]);
    // A chain gets here only to fail, so any number will do for the arguments that it has used up.
    arguments.insert(arguments.begin() + 1, origin.skipped, Value::fixnum(1));
  }
  if (!builtin.arity.accepts(arguments.size())) reject_code(instruction);
  return builtin.call(machine_, builtin, arguments);
}

Value SlowPaths::input(Operand kind, std::int32_t operand) const {
  return kind == Operand::Int ? tagged(operand) : frame_[operand];
}

void SlowPaths::give(Value result) { frame_[pc_++->a] = result; }

void SlowPaths::branch(bool truth) {
  pc_ = truth == jumps_when_true(pc_->op) ? pc_->plus_bytes(pc_->c) : pc_ + 1;
}

}  // namespace pupil
