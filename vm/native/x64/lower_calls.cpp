// The part of the Lowering that enters functions, calls them and returns from them.

#include <algorithm>
#include <utility>

#include "runtime/builtins/library.h"
#include "vm/native/x64/lowering.h"

namespace pupil::native::x64 {
namespace {

// Of a word in a closure, from its tagged pointer.
constexpr std::int64_t closure_offset(std::int64_t index) {
  return index * std::int64_t{sizeof(Value)} - static_cast<int>(Tag::Closure);
}

}  // namespace

// The three entries of CompiledFunction run into each other.
void Lowering::start_function(const ir::Block& block) {
  const Function& function = subject_.function;
  compiled_.prologue = getCurr();
  if (function.captures > 0) mov(closure_, slot(function.parameters));
  compiled_.closure = getCurr();
  for (const Ref parameter : block.parameters) {
    const std::int64_t where = graph_[parameter].immediate;
    if (where >= function.inputs()) break;
    const Location input = registers_.input_location(static_cast<std::size_t>(where), 0);
    const Register reg = input.is_memory() ? rax : Register(static_cast<int>(input.index));
    if (!input.is_memory()) registers_.receive(parameter, reg.getIdx());
    if (where < function.parameters) continue;
    mov(reg, qword[closure_ + closure_offset(2 + where - function.parameters)]);
    move({input, location_of(reg)});
  }
  compiled_.start = getCurr();
  L(start_);
  pop(rdx);
}

void Lowering::start_landing(const ir::Block& block) {
  const std::int32_t window = subject_.instruction(block.pc - 1).operands[0];
  sub(frame_, static_cast<std::uint32_t>(Threaded::window_operand(window)));
  for (const Ref parameter : block.parameters) {
    if (graph_[parameter].immediate != window) continue;
    const int reg = registers_.preferred_register(parameter);
    registers_.receive(parameter, reg);
    mov(Register(reg), rax);
  }
}

// Also saves what outlives the call, and moves to the callee's frame.
void Lowering::pass_arguments(const Node& node, bool in_frame) {
  const bool has_closure = node.opcode != Opcode::CallKnown && node.opcode != Opcode::TailCallKnown;
  const std::int64_t first = node.edge ? node.immediate + 1 : 0;
  std::vector<Move> moves = node.edge ? registers_.follow(*node.edge) : std::vector<Move>();
  for (std::size_t i = 0; i < node.inputs.size(); ++i) {
    const Location to = has_closure && i + 1 == node.inputs.size() ? location_of(closure_)
                        : in_frame ? Location::frame(first + static_cast<std::int64_t>(i))
                                   : registers_.input_location(i, first);
    moves.push_back({to, registers_.locate(node.inputs[i])});
  }
  move_all(std::move(moves));
  if (!node.edge) return;
  add(frame_, static_cast<std::uint32_t>(first * word));
  move({Location::frame(-1),
        {Location::Kind::Constant, return_address(subject_.threaded(node.pc)).signed_bits()}});
}

void Lowering::call_known(const Node& node) {
  const auto callee = static_cast<std::size_t>(subject_.instruction(node.pc).operands[1]);
  pass_arguments(node, false);
  if (node.edge && callees_[callee].start == subject_.threaded(0)) return call(start_);
  load_address(rax, &callees_[callee]);
  go_to_callee(node, qword[rax + offsetof(KnownCallee, code)]);
}

void Lowering::go_to_callee(const Node& node, const Address& code) {
  if (node.edge) return call(code);
  push(rax);
  jmp(code);
}

// Leaves the closure's Routine in rax.
void Lowering::compare_arity(const Register& closure, std::int32_t arity) {
  mov(rax, qword[closure + closure_offset(1)]);
  cmp(dword[rax + offsetof(Routine, exact_arity)], static_cast<std::uint32_t>(arity));
}

void Lowering::call_closure(const Node& node) {
  pass_arguments(node, false);
  mov(rax, qword[closure_ + closure_offset(1)]);
  go_to_callee(node, qword[rax + offsetof(Routine, native)]);
}

// Whatever is not a closure of this arity goes through the same `call`, to keep it next to the
// landing, but with a Routine that leads to the runtime.
void Lowering::call_value(const Node& node) {
  const std::size_t count = node.inputs.size() - 1;
  const bool may_be_closure = node.operand.overlaps(ir::types::closure);
  const auto prepare_general_call = [this, site = subject_.threaded(node.pc)] {
    load_address(rdx, site);
    load_address(rax, &environment_.stubs.call_general);
  };
  pass_arguments(node, !may_be_closure);
  if (may_be_closure) {
    Label& ready = spare_labels_.emplace_back();
    const Label& general = out_of_line([=, this, &ready] {
      for (std::size_t i = 0; i < count; ++i) {
        move({Location::frame(static_cast<std::int64_t>(i)), registers_.input_location(i, 0)});
      }
      prepare_general_call();
      jmp(ready);
    });
    if (node.operand != ir::types::closure) {
      test_tag(closure_, Tag::Closure);
      jnz(general);
    }
    compare_arity(closure_, static_cast<std::int32_t>(count));
    jne(general);
    L(ready);
  } else {
    prepare_general_call();
  }
  go_to_callee(node, qword[rax + offsetof(Routine, native)]);
}

void Lowering::return_to_caller(const Node& node) {
  move({location_of(rax), registers_.locate(node.inputs[0])});
  mov(rdx, slot(-1));
  push(qword[rdx + offsetof(Threaded, native)]);
  ret();
}

void Lowering::lower_runtime_call(const Node& node) {
  std::int64_t count = 0;
  for (const Ref input : node.inputs) write(scratch(offsetof(Scratch, arguments), count++), input);
  registers_.empty_registers();
  save_state();
  load_address(rax, subject_.threaded(node.pc));
  mov(member(layout_.pc), rax);
  lea(rdx, scratch(offsetof(Scratch, arguments)));
  if (node.opcode == Opcode::CallBuiltin) {
    load_address(rsi, &Library::instance().at(static_cast<std::size_t>(node.immediate)));
    mov(ecx, static_cast<std::uint32_t>(count));
    call_runtime(environment_.runtime.call_builtin);
  } else {
    mov(esi, static_cast<std::uint32_t>(node.immediate));
    call_runtime(environment_.runtime.call_numbers);
  }
  cmp(rax, bits(RuntimeCalls::failed));
  je(environment_.stubs.leave);
  load_fuel_and_nursery();
  mov(result(), rax);
}

}  // namespace pupil::native::x64
