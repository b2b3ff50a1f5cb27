#pragma once

#include <functional>

#include "tools/steps/trace_view.h"

namespace pupil {

enum class Underlining : std::uint8_t {
  None,
  Escapes,  // the terminal's own, with colour
  Rows,     // a row of marks under each line
};

// Steps as a derivation on paper, with a blank line between them.
class TextView final : public TraceView {
 public:
  struct Pause {
    bool goes_on = true;
    bool left_blank_line = false;  // by the echo of the Enter key
  };
  // Called once a step has been written, so that it can be delivered, or waited on.
  using AfterStep = std::function<Pause(bool has_next)>;

  TextView(Output& out, Underlining underlining, AfterStep after_step)
      : out_(out), underlining_(underlining), after_step_(std::move(after_step)) {}

 private:
  void begin_trace(bool is_first) override;
  bool add_step(const trace::Step& step, bool is_first, std::string_view printed) override;
  void end_trace(const trace::Ending& ending) override;

  void append_term(RichText& out, const trace::Step& step) const;
  void append_remark(std::string& out, std::string_view lead, std::string_view remark) const;

  Output& out_;
  Underlining underlining_;
  AfterStep after_step_;
  bool needs_blank_line_ = true;
};

}  // namespace pupil
