#pragma once

#include <vector>

#include "vm/trace/executor.h"

namespace pupil::trace {

// The hide options of one trace, with their functions and arguments evaluated.
class Hiding {
 public:
  // Throws an Error if an option cannot be evaluated, or is not about a function.
  Hiding(Executor& executor, const TracedUnit& unit, const HideOptions& options,
         const Unit* closed_unit);

  bool hides_conditions() const { return conditions_; }
  bool hides_introduction() const { return introduction_; }
  // `call` is a function and its arguments.
  bool hides(std::span<const Value> call) const;
  // Whether it is hidden even as the very expression that is stepped.
  bool is_closed(Value function) const;

 private:
  void add_thunk(Code thunk);
  Held hold_function(Value value);

  Executor& executor_;
  const Unit* closed_unit_;
  bool conditions_;
  bool introduction_;
  std::vector<Held> functions_;
  std::vector<std::vector<Held>> calls_;
};

}  // namespace pupil::trace
