// The conventions of native code on x86-64, on top of Xbyak.
//
// Calls and returns use `call` and `ret`, so that the processor predicts returns, but the C++ stack
// keeps nothing. Every entry pops the address that `call` pushed, so a tail call pushes a dummy. A
// return finds the call instruction in the VM's frame, and pushes that instruction's landing.
//
//   rbx  frame        r14  machine    rsi, rdi, r8 to r11  the first inputs of a function
//   r12  fuel slice   r15  cells      rcx                  the closure that is called
//   r13  nursery      rsp  Scratch    rax                  the result, or the callee's record
//
// Any sequence may use rax, rdx and xmm15. The allocator has all the others.
#pragma once

#define XBYAK64
#define XBYAK_NO_OP_NAMES
#include <xbyak/xbyak.h>

#include "vm/native/backend.h"

namespace pupil::native::x64 {

class Assembler : protected Xbyak::CodeGenerator {
 public:
  // Runs `emit`, and turns Xbyak's errors into those that backend.h promises.
  template <typename Emit>
  static auto with_errors_translated(Emit emit) {
    try {
      return emit();
    } catch (const Xbyak::Error& error) {
      if (error == Xbyak::ERR_CODE_IS_TOO_BIG) throw std::length_error(error.what());
      throw std::logic_error(error.what());
    }
  }

 protected:
  using Address = Xbyak::Address;
  using Label = Xbyak::Label;
  using Register = Xbyak::Reg64;
  using FloatRegister = Xbyak::Xmm;

  // In pairs of opposites, numbered as the processor numbers them.
  enum class Condition : std::uint8_t {
    Overflow,
    NoOverflow,
    Below,
    NotBelow,
    Equal,
    Unequal,
    NotAbove,
    Above,
    Less = 12,
    AtLeast,
    AtMost,
    Greater,
  };

  static constexpr int word = sizeof(Value);

  Assembler(Environment& environment, std::span<std::byte> memory);

  // The number of bytes of code, all of whose labels must have been placed.
  std::size_t finish() const;

  Address slot(std::int64_t where) const { return qword[frame_ + where * word]; }
  Address member(const void* address) const;
  Address scratch(std::size_t offset, std::int64_t index = 0) const {
    return qword[rsp + offset + static_cast<std::size_t>(index * word)];
  }
  // The low half of a value or a header, to be an instruction's immediate operand.
  static std::uint32_t bits(Value value) { return static_cast<std::uint32_t>(value.bits()); }
  static bool fits_immediate(std::int64_t number) {
    return number == static_cast<std::int32_t>(number);
  }

  // Keeps the flags, and all registers but rax.
  void move(Move move);
  template <typename Pointer>
  void load_address(const Register& to, Pointer* pointer) {
    mov(to, reinterpret_cast<std::uintptr_t>(pointer));
  }
  // Calls one of the RuntimeCalls, whose other arguments are in place.
  template <typename Function>
  void call_runtime(Function* function) {
    mov(rdi, machine_);
    load_address(rax, function);
    call(rax);
  }
  void save_state();
  void load_fuel_and_nursery();

  // Jumps if the condition comes out as `when`.
  void jump_if(Condition condition, bool when, const Label& target);
  // Sets the zero flag if the value has the tag. Uses rdx.
  void test_tag(const Register& value, Tag tag);
  // Sets the carry flag if the address in the register, which is lost, is in the nursery.
  void test_young(const Register& address, std::size_t stack_offset = 0);

  const Register frame_ = rbx;
  const Register fuel_ = r12;
  const Register next_ = r13;
  const Register machine_ = r14;
  const Register cells_ = r15;
  const Register closure_ = rcx;

  Environment& environment_;
  const MachineLayout& layout_;
  const RegisterFile& file_;

 private:
  Address memory_at(Location location) const;
};

}  // namespace pupil::native::x64
