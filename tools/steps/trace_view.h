#pragma once

#include <string>

#include "vm/trace/tracer.h"

namespace pupil {

// Shows traces a step at a time, as they are worked out. As an Output, it keeps what the program
// prints on the way to a step, and shows that with the step.
class TraceView : public Output {
 public:
  // Shows the steps of a function that takes no arguments.
  trace::Ending show(trace::Tracer& tracer, const Unit& unit, std::uint32_t function,
                     const trace::TraceOptions& options);
  // Comes after the last trace.
  virtual void finish() {}

  void write(std::string_view printed) final;

 protected:
  virtual void begin_trace(bool is_first) = 0;
  // Returns whether to go on.
  virtual bool add_step(const trace::Step& step, bool is_first, std::string_view printed) = 0;
  virtual void end_trace(const trace::Ending& ending) = 0;

 private:
  bool has_begun_ = false;
  std::string printed_;
};

}  // namespace pupil
