#pragma once

#include "tools/output/stream.h"
#include "tools/steps/trace_view.h"

namespace pupil {

// One line of JSON for each trace.
class JsonView final : public TraceView {
 public:
  explicit JsonView(Stream& out) : out_(out) {}

 private:
  void begin_trace(bool is_first) override;
  bool add_step(const trace::Step& step, bool is_first, std::string_view printed) override;
  void end_trace(const trace::Ending& ending) override;

  Stream& out_;
};

}  // namespace pupil
