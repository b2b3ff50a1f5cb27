#pragma once

#include <array>
#include <vector>

#include "compiler/codegen/constant_pool.h"
#include "compiler/core.h"
#include "vm/bytecode/program.h"

namespace pupil {

// A register, or any other operand.
using Register = std::int32_t;

struct Label {
  std::int32_t index = -1;
};

// Writes functions into a Program, one at a time. It resolves labels and sizes frames.
class Assembler {
 public:
  // With `tidy`, it also drops unreachable code and needless jumps, so offsets are not kept.
  Assembler(Program& program, bool tidy) : program_(program), constants_(program), tidy_(tidy) {}

  Program& program() { return program_; }
  ConstantPool& constants() { return constants_; }
  void set_tidy(bool tidy) { tidy_ = tidy; }

  // Adds a function with the lambda's name, parameters and captures, and gives its index. Code may
  // refer to it from now on, and its own code must be written before the program is used.
  std::int32_t declare(const core::Lambda& lambda);
  void begin(std::int32_t function);
  // The last instruction must end the flow. Throws a Diagnostic if the frame is too large.
  void end();

  // Where errors in the instructions that follow are reported.
  void set_position(Position position) { position_ = position; }
  void emit(Op op, std::int32_t a = 0, std::int32_t b = 0, std::int32_t c = 0, Origin origin = {});
  // A Jump or a branch to a later label, or a Loop to an earlier one.
  void emit_jump(Op op, Label target, std::int32_t a = 0, std::int32_t b = 0, Origin origin = {});

  Label make_label();
  void bind(Label label);
  // For a label that later code will jump back to.
  Label bind_new_label();
  // The offset, within the function, of the next instruction.
  std::uint32_t offset() const;

 private:
  struct LabelState {
    std::uint32_t offset = 0;
    std::uint32_t jumps = 0;
  };

  LabelState& state_of(std::int32_t label) { return labels_[static_cast<std::size_t>(label)]; }
  void drop_needless_jump(Label next);
  void resolve_jumps(std::span<Instruction> code);

  Program& program_;
  ConstantPool constants_;
  bool tidy_;
  std::size_t function_ = 0;
  std::size_t code_begin_ = 0;
  Position position_;
  std::vector<LabelState> labels_;
  std::uint32_t last_target_ = 0;  // the greatest offset that a jump goes to
  bool reachable_ = true;
};

}  // namespace pupil
