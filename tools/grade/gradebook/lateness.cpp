#include "tools/grade/gradebook/lateness.h"

#include <algorithm>
#include <sstream>
#include <string>

#include "tools/grade/classes/file_names.h"
#include "tools/grade/gradebook/csv_table.h"

namespace pupil {
namespace {

// Of a duration such as "1 day 3 hours".
uint32_t days_begun_in(const std::string& duration) {
  std::istringstream words(duration);
  uint32_t days = 0;
  uint32_t count = 0;
  for (std::string unit; words >> count >> unit;) {
    if (unit.starts_with("year")) {
      days += 365 * count;
    } else if (unit.starts_with("day")) {
      days += count;
    } else if (count > 0) {
      return days + 1;
    }
  }
  return days;
}

bool always_has_times(Platform platform) {
  return platform == Platform::Brightspace || platform == Platform::Blackboard ||
         platform == Platform::Gradescope;
}

}  // namespace

LateStatus read_late_status(std::string_view status, std::string_view time) {
  constexpr std::string_view separator = " - ";
  constexpr std::string_view extension = "extension granted until";
  LateStatus read;
  if (const std::optional<Timestamp> parsed = parse_timestamp(time)) {
    read.arrival.time = parsed->to_text();
  }
  const std::string text = fold_name(status) + std::string(separator);
  for (size_t start = 0, end = 0; (end = text.find(separator, start)) != std::string::npos;
       start = end + separator.size()) {
    const std::string part = text.substr(start, end - start);
    if (part == "late" || part.ends_with(" late")) {
      read.arrival.is_late = true;
      read.days =
          days_begun_in(part.substr(std::min(part.find_first_of("0123456789"), part.size())));
    } else if (part.starts_with(extension)) {
      read.extension = parse_timestamp(part.substr(extension.size()));
    }
  }
  return read;
}

void LatePolicy::apply(const LateStatus& status, SubmissionResult& result) const {
  result.amendments.penalty.reset();
  result.review.withdraw(Doubt::Late);
  const bool has_marks = result.count(Status::Pass) > 0;
  const std::optional<Timestamp> time = parse_timestamp(result.origin.arrival.time);
  const int64_t overdue = due && time ? seconds_after(status.extension.value_or(*due), *time) : 0;
  if (overdue <= 0 && !result.origin.arrival.is_late) {
    if (due && !time && has_marks && always_has_times(result.origin.platform)) {
      result.review.flag(Doubt::Late, "its time could not be read, so no penalty was taken");
    }
    return;
  }
  LatePenalty& penalty = result.amendments.penalty.emplace(LatePenalty{share});
  if (!is_daily) return;
  penalty.days =
      overdue > 0 ? static_cast<uint32_t>((overdue - 1) / seconds_in_day + 1) : status.days;
  if (penalty.days == 0) {
    penalty.days = 1;
    if (has_marks) {
      result.review.flag(Doubt::Late,
                         "the download does not say how late it is, so one day was counted");
    }
  }
  penalty.share =
      Points(std::min(share.numerator() * penalty.days, share.denominator()), share.denominator());
}

std::optional<LatePolicy> parse_late_penalty(std::string_view text) {
  std::string written = fold_name(text);
  std::erase(written, ' ');
  const bool is_daily = written.ends_with("%/day");
  if (!is_daily && !written.ends_with('%')) return std::nullopt;
  const std::optional<Points> percent = parse_decimal(written.substr(0, written.rfind('%')));
  if (!percent || percent->to_double() > 100) return std::nullopt;
  return LatePolicy{*percent * Points(1, 100), is_daily, std::nullopt};
}

}  // namespace pupil
