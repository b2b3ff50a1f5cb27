// The built-ins that native code does in line: those that have no opcode, and those that have one
// but are called as values or with more arguments. tests/vm/native_test.cpp holds each to the real
// built-in's results and fuel.
#pragma once

#include "runtime/builtins/builtin.h"
#include "vm/bytecode/instruction.h"
#include "vm/native/ir/graph.h"

namespace pupil::native::ir {

struct Intrinsic {
  enum class Form : std::uint8_t {
    TypeTest,  // whether the argument has the type `result`
    Identity,  // `eq?`
    Takes,     // whether a closure takes a constant number of arguments
    Void,
    Fixnums,           // the arithmetic or comparison `op`, from left to right
    Step,              // the same, with `number` as its second input
    NegativeDivision,  // `op` on a negative fixnum; it rounds down if `number` is 1
    FloatFunction,     // the node `opcode`; for FloatSubtract, from zero
    ToFloat,
    Ascii,  // the entry of `table` for a character
    Path,   // cars and cdrs, as its name says
    Walk,   // the node `opcode`, at `number` sixteenths of a unit for each element
    IsList,
    Unbox,
    SetBox,
    Force,  // of a promise that has its value
    Delay,
    Cons,
    Values,
    Receive,
    MakeVector,
  };

  std::string_view names;  // in Scheme's vocabulary, or else the internal one
  Arity arguments = {1, 1};
  Form form = Form::TypeTest;
  Type first = types::any;  // the code is only for a first argument of this type
  Type result = types::any;
  Op op = Op::Return;
  Opcode opcode = Opcode::Jump;
  std::int32_t number = 0;
  const Value* (*table)() = nullptr;

  static constexpr std::int64_t table_size = 128;
};

// Null if there is none for so many arguments.
const Intrinsic* find_intrinsic(const Builtin& builtin, std::size_t count);

}  // namespace pupil::native::ir
