#pragma once

#include <span>

#include "vm/native/ir/feedback.h"
#include "vm/native/ir/graph.h"
#include "vm/unit.h"

namespace pupil::native::ir {

// A function of a loaded program, and what is known about it.
struct Subject {
  const Unit& unit;
  const Function& function;
  std::span<const Value> cells;  // the machine's
  const Feedback& feedback;
  bool skips_unseen_loops = true;  // they are exits, until there is feedback on them

  const Threaded* threaded(std::uint32_t pc) const { return &unit.code[function.code_begin + pc]; }
  const Instruction& instruction(std::uint32_t pc) const {
    return unit.program->code[function.code_begin + pc];
  }
};

Graph build_graph(const Subject& subject);

}  // namespace pupil::native::ir
