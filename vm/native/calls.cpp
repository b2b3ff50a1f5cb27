// The part of the Translator that calls and returns. Calls are jumps, and the C++ stack stays put.

#include "vm/native/translator.h"

namespace pupil::native {

// This comes after every other check, since only an empty slice is given back on leaving.
void Translator::spend_fuel() {
  dec(fuel_);
  jz(fallback());
}

// Loads the closure in B, and puts its native code in rcx.
void Translator::find_routine() {
  load(pc_->b);
  require_tag(rax, Tag::Closure);
  mov(rcx, qword[field(Tag::Closure, 1)]);
  cmp(dword[rcx + offsetof(Routine, exact_arity)], static_cast<std::uint32_t>(pc_->c));
  jne(fallback());
  mov(rcx, qword[rcx + offsetof(Routine, native)]);
  test(rcx, rcx);
  jz(fallback());
}

void Translator::enter_frame() {
  lea(rdx, ptr[frame_ + pc_->a]);
  cmp(rdx, member(&machine_.stack_.limit()));
  ja(fallback());
  spend_fuel();
  add(frame_, static_cast<std::uint32_t>(pc_->a));
  mov(rdx, return_address(pc_).bits());
  mov(slot(-1), rdx);
}

void Translator::call_closure() {
  find_routine();
  enter_frame();
  mov(slot(pc_->c), rax);
  jmp(rcx);
  land();
}

void Translator::tail_call_closure() {
  find_routine();
  spend_fuel();
  mov(slot(pc_->c), rax);
  jmp(rcx);
}

void Translator::return_to_caller() {
  load(pc_->a);
  mov(rcx, slot(-1));
  mov(rcx, qword[rcx + offsetof(Threaded, native)]);
  test(rcx, rcx);
  jz(fallback());
  mov(slot(-1), rax);
  jmp(rcx);
}

// Where a call's return comes. The interpreter may have made the call, so no fact outlasts it.
void Translator::land() {
  L(place_of(pc_).door);
  sub(frame_, static_cast<std::uint32_t>(pc_->a));
}

void Translator::call_builtin() {
  if (pc_->op == Op::CallBuiltin2) {
    load_both(pc_->b, pc_->c);
    mov(member(&machine_.argument_pair_[0]), rax);
    mov(member(&machine_.argument_pair_[1]), rcx);
    lea(rdx, member(machine_.argument_pair_.data()));
  } else {
    lea(rdx, slot(pc_->b));
  }
  const int count = pc_->op == Op::CallBuiltin ? pc_->c : pc_->op == Op::CallBuiltin1 ? 1 : 2;
  save_state();
  mov(rdi, self_);
  mov(rsi, reinterpret_cast<std::uintptr_t>(pc_));
  mov(ecx, static_cast<std::uint32_t>(count));
  mov(rax, reinterpret_cast<std::uintptr_t>(&NativeTier::call_builtin));
  call(rax);
  test(al, al);
  jz(abandon_);
  load_state();
  mov(rax, slot(pc_->a));
  facts_.learn(pc_->a, Known::Nothing);
  facts_.take_in_hand(pc_->a);
}

// The prologue for a call through a closure, which is in rax.
void Translator::unpack(const Function& function) {
  for (int i = 0; i < static_cast<int>(function.captures); ++i) {
    mov(rcx, qword[field(Tag::Closure, 2 + i)]);
    mov(slot(static_cast<int>(function.parameters) + i), rcx);
  }
}

}  // namespace pupil::native
