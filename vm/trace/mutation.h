// Finds the code that substitution would misrepresent. A step has no place for a variable that
// changes, and it copies data, so that a change to one copy would seem to change the others.
#pragma once

#include <unordered_map>

#include "vm/trace/executor.h"

namespace pupil::trace {

enum class Mutation : std::uint8_t { None, Variable, Data };

class MutationFinder {
 public:
  explicit MutationFinder(Executor& executor) : executor_(executor) {}

  // What a call of any value may do.
  Mutation of_call(Value function);
  // What the code of an expression may do. It counts an assignment only where it is written, but
  // follows globals to find a change to data.
  Mutation of_code(const TracedUnit& unit, const Node& node);

 private:
  bool changes_data(const TracedUnit& unit, const Node& node);

  Executor& executor_;
  std::unordered_map<const Node*, Mutation> known_;
};

// Whether a function has captured a variable that is assigned, so that no code can stand for it.
bool has_state(Code code);

bool binds_assigned_variable(const Tables& tables, const Node& node);

}  // namespace pupil::trace
