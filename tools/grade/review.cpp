#include "tools/grade/review.h"

#include <algorithm>

#include "tools/grade/formats/wording.h"

namespace pupil {
namespace {

constexpr std::ptrdiff_t reasons_of_one_kind = 3;
constexpr size_t longest_reason = 400;

std::string_view label_of(Doubt doubt) {
  switch (doubt) {
    case Doubt::Unsupported: return "unsupported: ";
    case Doubt::Language: return "language: ";
    case Doubt::Choice: return "choice: ";
    case Doubt::Recovery: return "recovery: ";
    case Doubt::Machine: return "machine: ";
    case Doubt::Archive: return "archive: ";
    case Doubt::Slow: return "slow: ";
    case Doubt::Roster: return "roster: ";
    case Doubt::Late: return "late: ";
  }
  return "";
}

void add_reason(std::vector<std::string>& reasons, std::string reason) {
  if (std::find(reasons.begin(), reasons.end(), reason) == reasons.end()) {
    reasons.push_back(std::move(reason));
  }
}

}  // namespace

void Review::flag(Doubt doubt, std::string_view detail) {
  const std::string_view label = label_of(doubt);
  const auto is_alike = [&](const std::string& reason) { return reason.starts_with(label); };
  if (std::count_if(reasons.begin(), reasons.end(), is_alike) >= reasons_of_one_kind) return;
  add_reason(reasons, std::string(label) + clipped(on_one_line(detail), longest_reason));
}

void Review::withdraw(Doubt doubt) {
  std::erase_if(reasons,
                [&](const std::string& reason) { return reason.starts_with(label_of(doubt)); });
}

void Review::include(const Review& other) {
  for (const std::string& reason : other.reasons) add_reason(reasons, reason);
}

}  // namespace pupil
