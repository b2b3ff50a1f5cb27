// The native tier: x86-64 code for the programs that run long enough to repay making it.
//
// Native code is a second set of fast paths and nothing more. It keeps every register of the VM in
// its frame and uses the same return addresses, fuel and nursery, so between any two instructions
// the machine is exactly as the interpreter would have left it. When a check fails, it stops before
// that instruction and the interpreter takes over, up to the next entry: the start of a function or
// of a loop, or the place after a call. So errors, collections, continuations and the tracer know
// nothing of this tier, and a program's results and fuel do not depend on it.
#pragma once

#include <exception>

#include "vm/unit.h"

namespace pupil {

class Machine;

class NativeTier {
 public:
  enum class Policy : std::uint8_t {
    Never,
    WhenHot,
    AtOnce,  // for tests
  };

  explicit NativeTier(Machine& machine) : machine_(machine) {}

  void set_policy(Policy policy) { policy_ = policy; }

  // Either may translate the unit. Where that cannot be done, as on another processor or where
  // executable memory is forbidden, the unit simply stays with the interpreter.
  void note_load(Unit& unit);
  void note_slice_spent_in(Unit& unit);

  // Runs from the machine's program counter, which must be an entry, to an instruction that the
  // interpreter must do. Throws what a built-in threw.
  void run();

  // Native code calls this for the instruction at `pc`. No exception can pass through native code,
  // so one is kept for run(), and the answer is false.
  static bool call_builtin(Machine& machine, const Threaded* pc, const Value* arguments,
                           std::size_t count) noexcept;

 private:
  void translate(Unit& unit);

  Machine& machine_;
  Policy policy_ = Policy::WhenHot;
  std::exception_ptr thrown_;
};

}  // namespace pupil
