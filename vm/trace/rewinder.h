// A continuation that is captured during a step holds only the one twin that was running: the rest
// of the computation is in the term. So the term is saved then, and put back if the continuation
// is called in a later step.
#pragma once

#include <vector>

#include "vm/trace/term.h"

namespace pupil::trace {

class Rewinder {
 public:
  explicit Rewinder(Executor& executor) : executor_(executor) {}

  // Saves `root`, whose part `running` has just captured a continuation.
  void remember(const Term& root, Term& running);

  // The whole term to which the jump goes back, with `resume_at` set in the part that it lands in.
  // Throws an Error if the continuation is from another trace.
  Term rewind(const Jump& jump);

 private:
  struct SavedFrame {
    FramePointer frame;
    Held registers;  // a copy
  };

  struct Moment {
    Term root;
    FramePointer frame;
    const Node* node = nullptr;
    std::vector<SavedFrame> outer_frames;
  };

  void save_frames(const Term& term, Moment& moment);

  Executor& executor_;
  std::vector<Moment> moments_;
};

}  // namespace pupil::trace
