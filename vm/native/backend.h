// What the tier and the code for one processor agree on. vm/native/x64 implements the functions at
// the end, and a folder for another processor would implement the same.
//
// Native code runs in one frame of the C++ stack, which holds a Scratch, and never grows it.
#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <stdexcept>

#include "runtime/builtins/builtin.h"
#include "vm/native/ir/build.h"
#include "vm/native/registers/allocator.h"

namespace pupil {
class Machine;
}

namespace pupil::native {

struct Scratch {
  std::uint64_t float_bias;  // these two are constants, kept here to be operands
  const void* nursery;
  std::array<Value, ir::most_builtin_arguments> arguments;
  // The processor's registers, by their numbers, while native code is leaving.
  std::array<std::uint64_t, 32> registers;
  std::array<std::uint64_t, 32> float_registers;
  std::array<std::uint64_t, RegisterAllocator::most_spills> spills;
};

// How to complete the frame and go on in the interpreter.
struct Exit {
  struct Source {
    std::int32_t where = 0;
    bool is_double = false;
    Location location;
  };

  const Threaded* pc = nullptr;
  ir::ExitReason reason = ir::ExitReason::Routine;
  std::vector<Source> sources;
};

// A known call goes through one of these, so the callee can be compiled later, or again.
struct KnownCallee {
  const void* code = nullptr;
  const Threaded* start = nullptr;
  std::uint32_t inputs = 0;
};

// Where to go on in native code, when the machine has the whole state.
struct Transfer {
  enum class Kind : std::uint64_t {
    Leave,   // for the interpreter
    Return,  // to a landing, from the callee's frame
    Jump,    // to an entry
    Call,    // the same, from a higher-order built-in that is to be resumed
  };

  const void* code = nullptr;
  Kind kind = Kind::Leave;
};

// The C++ that native code calls. None may throw: one that fails keeps the exception for the tier,
// and answers `failed` or Leave.
struct RuntimeCalls {
  static constexpr Value failed = Value::from_bits(static_cast<std::uint64_t>(Tag::Header));

  Value (*call_builtin)(Machine&, const Builtin&, const Value* arguments, std::size_t count);
  Value (*call_numbers)(Machine&, std::size_t op, const Value* arguments);
  Value (*store)(Machine&, Value* field, Value value);
  // Calls anything, in a frame that has its arguments. Fuel has not been spent.
  Transfer (*call_general)(Machine&, Value function, std::size_t count);
  // Returns to a call that has no landing.
  Transfer (*return_general)(Machine&, Value result);
  // These three leave for the interpreter.
  void (*take_exit)(Machine&, const Scratch&, std::size_t index);
  void (*interpret_closure)(Machine&, const Scratch&, Value closure);
  void (*interpret_known)(Machine&, const Scratch&, const KnownCallee&);
};

// Where native code finds the state of its machine.
struct MachineLayout {
  Machine* machine = nullptr;
  const void* pc = nullptr;
  const void* frame = nullptr;
  const void* fuel = nullptr;
  const void* stack_limit = nullptr;
  const void* next = nullptr;
  const void* nursery_limit = nullptr;
  const void* nursery = nullptr;
  std::size_t nursery_bytes = 0;
};

// The code that all functions share.
struct Stubs {
  void (*enter)(Transfer, Value* cells) = nullptr;
  const void* leave = nullptr;  // when the machine has the state already
  const void* exit = nullptr;
  const void* interpret_closure = nullptr;  // what Routine::native is until there is better
  const void* interpret_known = nullptr;    // likewise for KnownCallee::code
  const void* return_general = nullptr;     // likewise for the Threaded::native of a call
  Routine call_general;                     // only `native` counts
  const void* store = nullptr;
  const void* store_keeping_doubles = nullptr;
};

struct Environment {
  MachineLayout layout;
  RuntimeCalls runtime = {};
  Stubs stubs = {};
  std::vector<Exit> exits = {};  // of all functions
};

struct CompiledFunction {
  struct Label {
    ir::BlockId block = 0;
    const void* code = nullptr;
  };

  std::size_t bytes = 0;
  const void* start = nullptr;     // with its inputs where a known call puts them
  const void* closure = nullptr;   // with its arguments and its closure
  const void* prologue = nullptr;  // the same, but the closure is in the frame after them
  std::vector<Label> labels = {};  // of its landings and entries
};

// Null on a processor that has no backend.
const RegisterFile* register_file();

// Both write at the start of `memory`, and throw std::length_error if the code does not fit, or
// std::logic_error for a fault of their own. The first gives the number of bytes.
std::size_t emit_stubs(Environment& environment, std::span<std::byte> memory);
CompiledFunction lower(const ir::Graph& graph, const ir::Subject& subject,
                       std::span<const KnownCallee> callees, Environment& environment,
                       std::span<std::byte> memory);

}  // namespace pupil::native
