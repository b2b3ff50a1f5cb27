// --late-penalty and --due.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

#include "tools/grade/result.h"
#include "tools/grade/timestamp.h"

namespace pupil {

// What the Status column of Moodle's worksheet says of one student.
struct LateStatus {
  Arrival arrival;
  uint32_t days = 0;  // Begun, by Moodle's own deadline. 0 if it does not say.
  std::optional<Timestamp> extension;
};

// Reads "Submitted for grading - 1 day 3 hours late", and the time beside it.
LateStatus read_late_status(std::string_view status, std::string_view time);

struct LatePolicy {
  Points share;  // Of the marks earned, from 0 to 1.
  bool is_daily = false;
  std::optional<Timestamp> due;

  // Sets or clears the result's penalty, and flags it where the lateness cannot be known.
  void apply(const LateStatus& status, SubmissionResult& result) const;
};

// "25%" or "10%/day". Nothing for any other text, or a share above the whole.
std::optional<LatePolicy> parse_late_penalty(std::string_view text);

}  // namespace pupil
