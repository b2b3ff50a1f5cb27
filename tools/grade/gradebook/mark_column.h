// Which column of a roster takes the marks.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "tools/grade/gradebook/roster.h"

namespace pupil {

struct MarkColumn {
  size_t index = 0;
  std::string new_heading = {};        // Empty if the roster has the column already.
  std::optional<Points> maximum = {};  // What the roster says that it is out of.
  bool has_decimal_commas = false;
};

// `is_asked` says that --title gave the title, and not the suite. Throws GradeError rather than
// guess among an export's columns.
MarkColumn choose_mark_column(const Roster& roster, std::string_view title, bool is_asked);

}  // namespace pupil
