#include "tools/grade/classes/platform_names.h"

#include <charconv>

#include "tools/grade/classes/file_names.h"

namespace pupil {
namespace {

constexpr size_t none = std::string_view::npos;

// Takes the text up to the next underscore, and drops the underscore.
std::string_view take_field(std::string_view& text) {
  const std::string_view field = text.substr(0, text.find('_'));
  text.remove_prefix(std::min(field.size() + 1, text.size()));
  return field;
}

// Parses "4217_990311_a1.rkt" or "4217_text.html".
std::optional<PlatformName> parse_from_id(std::string_view text) {
  PlatformName parsed;
  parsed.id = take_field(text);
  parsed.is_upload = text != "text.html" && text != "link.html";
  if (parsed.is_upload) {
    const std::string_view serial = take_field(text);
    if (!is_number(serial) || text.empty()) return std::nullopt;
    std::from_chars(serial.begin(), serial.end(), parsed.serial);
  }
  parsed.file = text;
  return parsed;
}

}  // namespace

std::optional<PlatformName> parse_canvas_name(std::string_view name, std::string_view wanted) {
  for (const std::string_view prefix : {"anon_", "LATE_anon_", "late_anon_"}) {
    if (!name.starts_with(prefix)) continue;
    if (auto parsed = parse_from_id(name.substr(prefix.size()))) return parsed;
  }
  std::optional<PlatformName> leftmost;
  for (size_t split = name.find('_'); split != none; split = name.find('_', split + 1)) {
    std::optional<PlatformName> parsed = parse_from_id(name.substr(split + 1));
    if (!parsed || !is_number(parsed->id)) continue;
    parsed->student = name.substr(0, split);
    if (parsed->student.ends_with("_LATE") || parsed->student.ends_with("_late")) {
      parsed->student = name.substr(0, name.rfind('_', split - 1));
    }
    if (!wanted.empty() && is_version_of(parsed->file, wanted)) return parsed;
    if (!leftmost) leftmost = parsed;
  }
  return leftmost;
}

std::optional<PlatformName> parse_moodle_name(std::string_view name) {
  constexpr std::string_view marker = "_assignsubmission_";
  const size_t at = name.find(marker);
  if (at == none || at == 0) return std::nullopt;
  PlatformName parsed;
  parsed.file = name.substr(at + marker.size());
  parsed.is_upload = take_field(parsed.file) == "file";
  std::string_view owner = name.substr(0, at);
  parsed.student = take_field(owner);
  parsed.id = owner.empty() ? parsed.student : owner;  // The default team has no id.
  return parsed;
}

bool is_number(std::string_view text) {
  return !text.empty() && text.find_first_not_of("0123456789") == none;
}

}  // namespace pupil
