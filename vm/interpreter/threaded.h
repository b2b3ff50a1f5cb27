#pragma once

#include <cstdint>

#include "runtime/values/value.h"
#include "vm/bytecode/instruction.h"

namespace pupil {

// An instruction as the interpreter runs it. The linker has put the address of its handler first,
// tagged its integers, turned its constants and globals into cells of the machine, and turned its
// jumps, known callees and windows into distances in bytes.
struct Threaded {
  static constexpr std::uint16_t many_captures = 0xFFFF;

  const void* handler = nullptr;
  std::int32_t a = 0;
  std::int32_t b = 0;
  std::int32_t c = 0;
  std::uint16_t builtin = 0;  // of the Origin; or the index of a Field operand, whose cell is C
  Op op = Op::Return;
  bool follows_landing = false;  // native code can go on from the call before this instruction
  // Only the native tier reads this. For a call, it is where a return goes on. For the start of a
  // closure's code, it is the way in, if there is one.
  const void* native = nullptr;

  const Threaded* plus_bytes(std::int32_t distance) const {
    return reinterpret_cast<const Threaded*>(reinterpret_cast<const char*>(this) + distance);
  }

  // For a call: the callee's frame from the caller's, and back.
  static constexpr std::int32_t window_operand(std::int32_t window) {
    return (window + 1) * static_cast<std::int32_t>(sizeof(Value));
  }
  std::size_t frame_words() const { return static_cast<std::size_t>(a) / sizeof(Value); }
  Value* callee_frame(Value* frame) const {
    return reinterpret_cast<Value*>(reinterpret_cast<char*>(frame) + a);
  }
  Value* caller_frame(Value* frame) const {
    return reinterpret_cast<Value*>(reinterpret_cast<char*>(frame) - a);
  }
};

// A return address is the call instruction's own address. On the stack it passes for a fixnum.
inline Value return_address(const Threaded* call) {
  return Value::from_bits(reinterpret_cast<std::uintptr_t>(call));
}
inline const Threaded* call_at(Value return_address) {
  return reinterpret_cast<const Threaded*>(return_address.bits());
}

// Code of the machine's own that a function can return to.
enum class Stub : std::uint8_t {
  Halt,       // the bottom of the stack, which leaves a delimiter or ends the run
  Underflow,  // the bottom of the stack, when older frames are in a continuation
  Barrier,    // the top of the frames that a minor collection need not scan
  Resume,     // a higher-order built-in that waits for a result
  Twin,       // below a twin that the tracer is running
};
inline constexpr std::size_t stub_count = 5;

}  // namespace pupil
