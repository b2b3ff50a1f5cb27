// An instruction is an opcode and three 32-bit operands, A, B and C, so no function is too large to
// compile and there is no wide form. Neither size nor speed depends on this layout: files hold
// operands as variable-length numbers, and the interpreter runs a threaded copy
// (vm/interpreter/threaded.h).
//
// Registers are a window on the VM's stack. A function starts with its arguments in registers 0, 1,
// ... and its captured values straight after them. A call's window starts at register A, which
// holds the return address and then the result; the callee's register 0 is the caller's A+1, so
// arguments are computed in place. A call overwrites every register from A up.
#pragma once

#include <array>
#include <cstdint>
#include <iterator>
#include <string_view>

#include "runtime/position.h"

namespace pupil {

enum class Op : std::uint8_t {
#define OP(name, a, b, c, role) name,
#include "vm/bytecode/opcodes.inc"
#undef OP
};

enum class Operand : std::uint8_t {
  None,
  Out,       // a register that is written
  Reg,       // a register that is read
  First,     // the first of several registers that are read
  Window,    // the register where a call's window starts
  Int,       // an integer within ±max_int_operand
  Count,     // a natural number
  Constant,  // an index into the program's constants
  Global,    // an index into its globals
  Function,  // an index into its functions
  Closed,    // the same, for a function that captures nothing
  Ahead,     // a later instruction, as a distance from this one
  Back,      // this instruction or an earlier one, as a distance that is not positive
  Field,     // see FieldOperand
};

// A constant that is a structure type, with the index of one of its fields or, for MakeStructure,
// their number.
struct FieldOperand {
  static constexpr std::int32_t indices = 256;

  static constexpr bool fits(std::int32_t constant, std::int64_t index) {
    return index >= 0 && index < indices && constant < INT32_MAX / indices;
  }
  static constexpr FieldOperand of(std::int32_t packed) {
    return {packed / indices, packed % indices};
  }
  constexpr std::int32_t packed() const { return constant * indices + index; }

  std::int32_t constant = 0;
  std::int32_t index = 0;
};

inline constexpr std::int32_t max_int_operand = (1 << 28) - 1;

enum class Role : std::uint8_t {
  Itself,   // it cannot fail, short of running out of memory
  Checked,  // it can fail, so it has a position
  Builtin,  // it has a position, and an Origin to fall back on
};

struct OpInfo {
  std::string_view name;
  std::array<Operand, 3> operands;
  Role role;
};

inline constexpr OpInfo op_infos[] = {
#define OP(name, a, b, c, role) {#name, {Operand::a, Operand::b, Operand::c}, Role::role},
#include "vm/bytecode/opcodes.inc"
#undef OP
};
inline constexpr std::size_t op_count = std::size(op_infos);

constexpr const OpInfo& info_of(Op op) { return op_infos[static_cast<std::size_t>(op)]; }

// Conditional jumps come in pairs: JumpIf, then JumpUnless.
constexpr bool is_branch(Op op) {
  return (op >= Op::JumpIfTrue && op <= Op::JumpUnlessNumber) || op == Op::JumpIfInstance ||
         op == Op::JumpUnlessInstance;
}
constexpr bool jumps_when_true(Op op) {
  return (static_cast<int>(op) - static_cast<int>(Op::JumpIfTrue)) % 2 == 0;
}
static_assert(jumps_when_true(Op::JumpIfInstance));
constexpr Op opposite_branch(Op op) {
  return static_cast<Op>(static_cast<int>(op) + (jumps_when_true(op) ? 1 : -1));
}

// Whether the instruction after this one can only be reached by a jump.
constexpr bool ends_flow(Op op) {
  return op == Op::Jump || op == Op::Loop || op == Op::Return || op == Op::TailCall ||
         op == Op::TailCallKnown;
}

constexpr bool pushes_frame(Op op) { return op == Op::Call || op == Op::CallKnown; }

// Whether it always goes to the same place, other than the next instruction.
constexpr bool has_fixed_target(Op op) {
  return op == Op::Jump || op == Op::Loop || op == Op::CallKnown || op == Op::TailCallKnown;
}

// The call of a built-in that an instruction stands for. Its arguments are the instruction's
// inputs, less an integer that the built-in does not take, as in AddInt for `(inc x)`.
struct Origin {
  static constexpr std::uint8_t max_skipped = 127;

  std::uint16_t builtin = 0;  // an index into the Library
  bool swapped = false;       // the source has the two inputs the other way round
  std::uint8_t skipped = 0;   // in a chain such as (+ a b c), the arguments between the two inputs
};

struct Instruction {
  Op op = Op::Return;
  std::array<std::int32_t, 3> operands{};
  Origin origin;
  Position position;
};

}  // namespace pupil
