// A Program as bytes: one section of a bytecode file. docs/bytecode.md gives the layout.
#pragma once

#include <string>
#include <string_view>

#include "vm/bytecode/program.h"

namespace pupil {

std::string encode_program(const Program& program);

// Throws BytecodeError. Enumerators, strings and built-ins are valid in the result; the rest is for
// the verifier to check.
Program decode_program(std::string_view bytes);

// What the encoder and the decoder agree on.

// A built-in's vocabulary shares a number with the length of its name.
// The last slot says that a further number follows, to be added to it.
inline constexpr std::size_t vocabulary_slots = 8;

// An opcode's byte has this bit if an Origin follows; if not, it is as at that opcode's last use.
inline constexpr unsigned new_origin = 0x80;
static_assert(op_count <= new_origin);

// A form starts with four times its kind plus two flags, and this if it is in a submodule.
inline constexpr std::uint32_t submodule_form = 128;

// Twice a function's captures has this added if it has optional or keyword parameters.
inline constexpr std::uint32_t has_options = 1U << 22;

// Operand A shares a number with B, unless it is this large.
inline constexpr std::uint32_t large_a = 7;

constexpr bool is_signed(Operand kind) { return kind == Operand::Int || kind == Operand::Back; }

enum class DatumPayload : std::uint8_t { Nothing, Number, Bits, Text, Builtin };

constexpr DatumPayload payload_of(Datum::Kind kind) {
  using enum Datum::Kind;
  if (kind <= Undefined) return DatumPayload::Nothing;
  if (kind == Float) return DatumPayload::Bits;
  if (kind == Exact || kind == Text || kind == Symbol || kind == Keyword) return DatumPayload::Text;
  return kind == Builtin ? DatumPayload::Builtin : DatumPayload::Number;
}

}  // namespace pupil
