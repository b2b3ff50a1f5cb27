#include "tools/steps/trace_view.h"

#include <utility>

namespace pupil {

trace::Ending TraceView::show(trace::Tracer& tracer, const Unit& unit, std::uint32_t function,
                              const trace::TraceOptions& options) {
  begin_trace(!std::exchange(has_begun_, true));
  printed_.clear();
  bool is_first = true;
  trace::Ending ending = tracer.trace(unit, function, options, [&](const trace::Step& step) {
    return add_step(step, std::exchange(is_first, false), std::exchange(printed_, {}));
  });
  end_trace(ending);
  return ending;
}

void TraceView::write(std::string_view printed) {
  if (printed_.size() > limits::step_size) return;
  printed_ += printed.substr(0, limits::step_size + 1 - printed_.size());
  if (printed_.size() > limits::step_size) printed_ += "…";
}

}  // namespace pupil
