#pragma once

#include <string_view>
#include <vector>

#include "vm/trace/executor.h"

namespace pupil::trace {

// Decides which functions a step shows by name. A name is used only if it means that very function
// at top level, so a function that has been redefined or assigned over is not shown by its old
// name.
class FunctionNames {
 public:
  FunctionNames(Executor& executor, const TracedUnit& unit);

  // Empty if the function has no such name.
  std::string_view name_of(Value function) const;
  // Whether a reference to this global is a literal, rather than a variable.
  bool is_function_name(const TracedUnit& unit, std::uint32_t global) const;
  // Whether the function is shown as its code when it has no name.
  bool has_code(Value function) const;

  // Whether a program can call `list` and get the built-in.
  bool has_list() const { return has_list_; }

 private:
  // The first global that always holds the function. It must have `name`, unless that is empty.
  std::string_view find(const TracedUnit& unit, Value function, std::string_view name) const;
  bool is_redefined(std::string_view builtin) const;

  Executor& executor_;
  const TracedUnit& unit_;
  std::vector<std::string_view> redefined_;  // the names of built-ins that mean something else
  bool has_list_ = false;
};

}  // namespace pupil::trace
