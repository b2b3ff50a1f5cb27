// The names that Canvas and Moodle give to what is in their downloads.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>

namespace pupil {

// Its views point into the name that was parsed.
struct PlatformName {
  std::string_view student;  // Empty when grading is anonymous.
  std::string_view id;
  std::string_view file;  // As the student called it. Empty for a folder.
  uint64_t serial = 0;    // Canvas's attachment id, which grows with time.
  bool is_upload = true;  // False for text that was typed into the platform, and for a link.
};

// "doejane_LATE_4217_990311_a1-2.rkt". Digits in a group's name can make the split ambiguous, and
// then one that leaves a version of `wanted` is preferred.
std::optional<PlatformName> parse_canvas_name(std::string_view name, std::string_view wanted);

// "Jane Doe_1234_assignsubmission_file", with "_a1.rkt" after it in a download without folders.
std::optional<PlatformName> parse_moodle_name(std::string_view name);

bool is_number(std::string_view text);

}  // namespace pupil
