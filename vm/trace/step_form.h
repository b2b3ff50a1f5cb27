#pragma once

#include <cstdint>
#include <vector>

namespace pupil::trace {

// What a trace leaves out.
struct HideOptions {
  bool if_conditions = false;
  bool if_introduction = false;
  // Globals that hold a function whose calls go straight to their result.
  std::vector<std::uint32_t> globals;
  // Functions of no arguments. The body of each is a call to hide, or gives a function to hide.
  std::vector<std::uint32_t> thunks;

  void add(const HideOptions& more) {
    if_conditions = if_conditions || more.if_conditions;
    if_introduction = if_introduction || more.if_introduction;
    globals.insert(globals.end(), more.globals.begin(), more.globals.end());
    thunks.insert(thunks.end(), more.thunks.begin(), more.thunks.end());
  }
};

// A `step` or `steps` form. Each expression is a function of no arguments, and they are
// consecutive.
struct StepForm {
  std::uint32_t first_function = 0;
  std::uint32_t expression_count = 0;
  bool waits = false;
  HideOptions hidden;
};

}  // namespace pupil::trace
