#pragma once

#include "runtime/builtins/activation.h"
#include "vm/machine.h"

namespace pupil {

// Whether an instruction works on two numbers of any kinds without the help of its built-in.
constexpr bool is_on_any_numbers(Op op) {
  return (op >= Op::JumpIfLess && op <= Op::JumpUnlessEqualsInt) ||
         (op >= Op::Add && op <= Op::Divide) || (op >= Op::AddInt && op <= Op::MultiplyInt);
}
// Its result, or the truth of its comparison. A divisor must not be zero.
Value operate_on_numbers(Context& context, Op op, Value x, Value y);

// The general case of every instruction, and all that happens between instructions: growing the
// stack, taking more fuel and collecting. It works on the state that the interpreter saved in the
// machine, and leaves there the next instruction to run.
class SlowPaths {
 public:
  explicit SlowPaths(Machine& machine)
      : machine_(machine), pc_(machine.pc_), frame_(machine.frame_), stack_(machine.stack_) {}

  // Both tell whether the interpreter should go on.
  bool execute();
  bool return_to_stub();

  // Calls any function in the current frame, whose return address is set. The arguments are in
  // Machine::arguments_.
  void call(Value function);
  // The same, with the arguments in the frame's first registers.
  void call_from_registers(Value function, std::size_t count);
  void return_value(Value result);

 private:
  // In slow_paths.cpp.
  void execute_other(const Threaded& instruction);
  bool try_numbers(const Threaded& instruction);
  Value call_origin(const Threaded& instruction);
  Value input(Operand kind, std::int32_t operand) const;
  void give(Value result);
  void branch(bool truth);

  // In calls.cpp.
  bool try_capture(Value receiver);
  bool try_jump(Value continuation, Value result);
  void enter_closure(Value closure);
  Value* take_keywords(Value closure, Value* next);
  Request start_builtin(const Builtin& builtin);
  void resume_builtin();
  bool serve(Request request, Value& function);
  Value choose_case(Value cases) const;
  bool leave_delimiter();
  void push_frame(const Threaded* call);

  Machine& machine_;
  const Threaded*& pc_;
  Value*& frame_;
  Stack& stack_;
};

}  // namespace pupil
