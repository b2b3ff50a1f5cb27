// What the interpreter was seen to do in a function, for the builder to speculate on. It only ever
// grows, so a function is compiled a bounded number of times.
#pragma once

#include <array>
#include <optional>
#include <span>
#include <vector>

#include "vm/bytecode/liveness.h"
#include "vm/native/ir/type.h"

namespace pupil::native::ir {

// The feedback of one instruction.
struct Site {
  static constexpr std::size_t most_callees = 6;

  bool was_reached = false;
  bool is_news = false;     // it has changed since the function was last compiled
  bool is_general = false;  // a guard failed for a reason other than types, such as overflow
  bool is_entry = false;    // it is the head of a loop
  std::array<Type, 2> inputs = {};  // of its first two input registers
  std::vector<Value> callees = {};  // the first few built-ins that a call has reached
  // The Routine::exact_arity of the closures that a call has reached, directly or through `apply`;
  // or Routine::irregular, if they differ.
  std::optional<std::int32_t> arity = {};
  std::vector<Type> registers = {};  // at an entry
};

Value apply_builtin();

class Feedback {
 public:
  Feedback(const Program& program, const Function& function);

  // The interpreter is about to run the instruction at `pc`, in this frame.
  void observe(std::uint32_t pc, const Value* frame);
  // A guard has exited to that instruction, which has been observed since. Tells whether compiling
  // again would help.
  bool note_failed_guard(std::uint32_t pc);
  void note_compilation();

  const Site& at(std::uint32_t pc) const { return sites_[pc]; }
  const Liveness& liveness() const { return liveness_; }

 private:
  void observe_call(Site& site, const Instruction& call, const Value* frame);

  std::span<const Instruction> code_;
  Liveness liveness_;
  std::vector<Site> sites_;
};

}  // namespace pupil::native::ir
