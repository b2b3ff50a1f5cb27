#include "vm/trace/hiding.h"

#include <algorithm>

#include "runtime/language/complaints.h"
#include "runtime/values/equality.h"

namespace pupil::trace {

Hiding::Hiding(Executor& executor, const TracedUnit& unit, const HideOptions& options,
               const Unit* closed_unit)
    : executor_(executor),
      closed_unit_(closed_unit),
      conditions_(options.if_conditions || options.if_introduction),
      introduction_(options.if_introduction) {
  for (const std::uint32_t global : options.globals) {
    // A function whose definition is still to come has no calls to hide.
    const Value value = executor.machine().global(*unit.unit, global);
    if (!value.is_undefined()) functions_.push_back(hold_function(value));
  }
  for (const std::uint32_t thunk : options.thunks) add_thunk(executor.code_of(*unit.unit, thunk));
}

void Hiding::add_thunk(Code thunk) {
  if (!thunk) reject_twin();
  const FramePointer frame = executor_.enter(thunk, {});
  const Node& body = thunk.lambda()[0];
  if (body.shape != Shape::Call) {
    functions_.push_back(hold_function(executor_.evaluate(*frame, body)));
    return;
  }
  std::vector<Held>& call = calls_.emplace_back();
  for (const Node* part : body.children) {
    const Value value = executor_.evaluate(*frame, *part);
    call.push_back(call.empty() ? hold_function(value) : executor_.hold(value));
  }
}

Held Hiding::hold_function(Value value) {
  if (!is_function(value)) reject(executor_.machine(), "hide", "a function", value);
  return executor_.hold(value);
}

bool Hiding::is_closed(Value function) const {
  return function.is_closure() &&
         &executor_.machine().unit_of(routine_of(function)) == closed_unit_;
}

bool Hiding::hides(std::span<const Value> call) const {
  const auto same = [&](const Held& hidden, Value value) {
    return equal(executor_.machine(), *hidden, value);
  };
  return std::any_of(functions_.begin(), functions_.end(),
                     [&](const Held& function) { return same(function, call[0]); }) ||
         std::any_of(calls_.begin(), calls_.end(), [&](const std::vector<Held>& hidden) {
           return std::equal(hidden.begin(), hidden.end(), call.begin(), call.end(), same);
         });
}

}  // namespace pupil::trace
