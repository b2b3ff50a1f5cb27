// The ways into and out of native code, and its calls of the runtime that are too long to repeat.

#include "vm/native/x64/assembler.h"

namespace pupil::native {
namespace x64 {
namespace {

class StubWriter : private Assembler {
 public:
  StubWriter(Environment& environment, std::span<std::byte> memory)
      : Assembler(environment, memory), runtime_(environment.runtime) {}

  std::size_t write() {
    Stubs& stubs = environment_.stubs;
    stubs.enter = reinterpret_cast<decltype(stubs.enter)>(const_cast<void*>(start_stub()));
    write_enter();
    stubs.call_general.native = start_stub();
    write_call_general();
    write_transfer();
    stubs.return_general = getCurr();
    write_return_general();
    stubs.leave = start_stub();
    write_leave();

    stubs.exit = start_stub();
    write_departure(runtime_.take_exit, rax, true);
    stubs.interpret_closure = start_stub();
    pop(rdx);
    write_departure(runtime_.interpret_closure, closure_, false);
    stubs.interpret_known = start_stub();
    pop(rdx);
    write_departure(runtime_.interpret_known, rax, false);

    stubs.store = start_stub();
    write_store(false);
    stubs.store_keeping_doubles = start_stub();
    write_store(true);
    return finish();
  }

 private:
  // With the six saved registers and the return address, this keeps the stack aligned.
  static constexpr std::uint32_t scratch_bytes = sizeof(Scratch) + word;
  static_assert(sizeof(Scratch) % 16 == 0);

  const void* start_stub() {
    align(16);
    return getCurr();
  }

  void write_enter() {
    for (const Register& each : kept_) push(each);
    sub(rsp, scratch_bytes);
    mov(rax, Value::float_bias);
    mov(scratch(offsetof(Scratch, float_bias)), rax);
    load_address(rax, layout_.nursery);
    mov(scratch(offsetof(Scratch, nursery)), rax);
    load_address(machine_, layout_.machine);
    mov(cells_, rdx);
    mov(rax, rdi);
    mov(rdx, rsi);
    jmp(transfer_);
  }

  void write_leave() {
    L(leave_);
    add(rsp, scratch_bytes);
    for (auto each = kept_.rbegin(); each != kept_.rend(); ++each) pop(*each);
    ret();
  }

  // The arguments are in the frame, and rdx is the call instruction, which has spent its unit.
  void write_call_general() {
    pop(rax);
    inc(fuel_);
    save_state();
    mov(member(layout_.pc), rdx);
    mov(rsi, closure_);
    mov(edx, dword[rdx + offsetof(Threaded, c)]);
    call_runtime(runtime_.call_general);
  }

  // Follows the Transfer in rax and rdx. Its last instruction calls, so what follows it is where
  // the processor expects that call to return.
  void write_transfer() {
    const auto test_kind = [this](Transfer::Kind kind) {
      cmp(edx, static_cast<std::uint32_t>(kind));
    };
    Label enters;
    Label calls;
    L(transfer_);
    mov(frame_, member(layout_.frame));
    load_fuel_and_nursery();
    test_kind(Transfer::Kind::Return);
    ja(enters, T_SHORT);
    jb(leave_);
    push(rax);
    mov(rax, slot(-1));
    ret();

    L(enters);
    std::int64_t where = 0;
    for (const int each : file_.arguments) mov(Register(each), slot(where++));
    test_kind(Transfer::Kind::Call);
    je(calls, T_SHORT);
    push(rax);
    jmp(rax);
    L(calls);
    call(rax);
  }

  void write_return_general() {
    save_state();
    mov(rsi, rax);
    call_runtime(runtime_.return_general);
    jmp(transfer_);
  }

  // Copies the allocator's registers to the Scratch, or back.
  void copy_registers(bool saves, bool with_doubles, std::size_t stack_offset) {
    for (const int each : file_.general) {
      const Address kept = scratch(stack_offset + offsetof(Scratch, registers), each);
      saves ? mov(kept, Register(each)) : mov(Register(each), kept);
    }
    for (const int each : file_.floating.first(with_doubles ? file_.floating.size() : 0)) {
      const Address kept = scratch(stack_offset + offsetof(Scratch, float_registers), each);
      saves ? movsd(kept, FloatRegister(each)) : movsd(FloatRegister(each), kept);
    }
  }

  template <typename Function>
  void write_departure(Function* function, const Register& argument, bool with_doubles) {
    copy_registers(true, with_doubles, 0);
    save_state();
    mov(rsi, rsp);
    mov(rdx, argument);
    call_runtime(function);
    jmp(leave_);
  }

  // Is called before rdx, which may be young, is stored in the old field at rax. It keeps
  // registers.
  void write_store(bool with_doubles) {
    constexpr std::size_t pushed = 2 * word;
    Label remembers;
    Label fails;
    // A field that points into the nursery has been remembered, but a number may only seem to.
    push(rcx);
    mov(rcx, qword[rax]);
    test_young(rcx, pushed);
    jae(remembers, T_SHORT);
    dec(ecx);
    and_(ecx, Value::tag_mask);
    cmp(ecx, static_cast<std::uint32_t>(Tag::Object));
    jae(remembers, T_SHORT);
    pop(rcx);
    ret();

    L(remembers);
    mov(rcx, qword[rsp]);
    copy_registers(true, with_doubles, pushed);
    save_state();
    mov(rsi, rax);
    call_runtime(runtime_.store);
    copy_registers(false, with_doubles, pushed);
    pop(rdx);
    cmp(rax, bits(RuntimeCalls::failed));
    je(fails, T_SHORT);
    ret();
    L(fails);
    pop(rdx);
    jmp(leave_);
  }

  const RuntimeCalls& runtime_;
  const std::array<Register, 6> kept_ = {rbx, rbp, r12, r13, r14, r15};  // for the C++ caller
  Label transfer_;
  Label leave_;
};

}  // namespace
}  // namespace x64

std::size_t emit_stubs(Environment& environment, std::span<std::byte> memory) {
  return x64::Assembler::with_errors_translated(
      [&] { return x64::StubWriter(environment, memory).write(); });
}

}  // namespace pupil::native
