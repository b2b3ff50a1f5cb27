// Dates and times, as platforms write them and as instructors type them.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace pupil {

inline constexpr int64_t seconds_in_day = int64_t{24} * 60 * 60;

struct Timestamp {
  int64_t clock = 0;              // What a wall clock showed, in seconds from the start of 1970.
  std::optional<int64_t> offset;  // Seconds by which that clock was ahead of UTC, if it is known.

  // "2026-09-09T21:26:03", and then "Z" or "-04:00" if the offset is known.
  std::string to_text() const;
};

// Reads "2026-09-09 21:26", "2026-09-09T21:26:03-04:00", "2026-09-09-21-26-03", "Sep 9, 2026 926
// PM" and "Wednesday, 9 September 2026, 9:26 PM". A month may be named in English, French, Spanish,
// Portuguese, German or Dutch. A date alone stands for its last second. Gives nothing for a date
// such as 03/04/2026, whose order is a matter of country.
std::optional<Timestamp> parse_timestamp(std::string_view text);

// Negative if `time` is the earlier. A `time` with no offset is taken to be on the clock of
// `start`, and a `start` with no offset to be on this machine's.
int64_t seconds_after(const Timestamp& start, const Timestamp& time);

}  // namespace pupil
