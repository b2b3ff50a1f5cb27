// The platforms whose names need little more than splitting.
#include "tools/grade/classes/platforms/platforms.h"

#include <algorithm>
#include <charconv>
#include <map>
#include <set>

#include "tools/grade/classes/file_names.h"
#include "tools/grade/timestamp.h"

namespace pupil {
namespace {

// Moodle turns a name's underscores into spaces, so the first one ends it.
std::optional<EntryOwner> read_moodle_name(std::string_view name) {
  constexpr std::string_view marker = "assignsubmission_";
  const size_t end = name.find('_');
  if (end == 0 || end == std::string_view::npos) return std::nullopt;
  std::string_view rest = name.substr(end + 1);
  const std::string_view id = take_number(rest, "_");
  if (!rest.starts_with(marker)) return std::nullopt;
  rest.remove_prefix(marker.size());
  const std::string_view plugin = rest.substr(0, rest.find('_'));
  EntryOwner owner{Platform::Moodle};
  owner.student = name.substr(0, end);
  owner.id = id.empty() ? owner.student : std::string(id);  // The default team has no id.
  owner.file = rest.substr(std::min(plugin.size() + 1, rest.size()));
  if (plugin == "onlinetext") owner.kind = Submission::Upload::Kind::TypedText;
  return owner;
}

// Tools that tidy names put underscores into the student's, which the id then marks the end of.
std::optional<EntryOwner> read_tidied_moodle_name(std::string_view name) {
  const size_t marker = name.find("_assignsubmission_");
  if (marker == std::string_view::npos || marker == 0) return std::nullopt;
  if (std::optional<EntryOwner> owner = read_moodle_name(name)) return owner;
  if (is_system_litter(name)) return std::nullopt;
  std::string spaced(name);
  const auto end = static_cast<std::ptrdiff_t>(name.rfind('_', marker - 1));
  std::replace(spaced.begin(), spaced.begin() + end, '_', ' ');
  return read_moodle_name(spaced);
}

bool has_year(std::string_view text) {
  const size_t at = text.find("20");
  return at != std::string_view::npos &&
         ((at + 4 <= text.size() && is_number(text.substr(at, 4))) ||
          has_year(text.substr(at + 2)));
}

// The student's name and the file's may both hold the separator, so the date tells them apart. The
// owner's id is still both numbers.
std::optional<EntryOwner> read_brightspace_name(std::string_view name) {
  constexpr std::string_view separator = " - ";
  std::string_view rest = name;
  if (take_number(rest, "-").empty() || take_number(rest, separator).empty()) return std::nullopt;
  EntryOwner owner{Platform::Brightspace, std::string(name.substr(0, name.find(' ')))};
  for (size_t at = rest.find(separator); at != std::string_view::npos;
       at = rest.find(separator, at + 1)) {
    const std::string_view from_date = rest.substr(at + separator.size());
    const std::string_view date = from_date.substr(0, from_date.find(separator));
    const std::optional<Timestamp> time = parse_timestamp(date);
    if (!time && (!has_year(date) || !owner.student.empty())) continue;
    owner.student = rest.substr(0, at);
    owner.file = from_date.substr(std::min(date.size() + separator.size(), from_date.size()));
    if (!time) continue;
    owner.serial = static_cast<uint64_t>(time->clock);
    owner.arrival.time = time->to_text();
    break;
  }
  return owner.student.empty() ? std::nullopt : std::optional(owner);
}

// An address may have underscores and digits before its @, but no underscore after it.
std::optional<EntryOwner> read_autolab_name(std::string_view name) {
  const size_t end = name.find('_', name.find('@'));
  if (end == std::string_view::npos || is_system_litter(name)) return std::nullopt;
  std::string_view rest = name.substr(end + 1);
  const std::string_view version = take_number(rest, "_");
  if (version.empty() || rest.empty()) return std::nullopt;
  EntryOwner owner{Platform::Autolab, std::string(name.substr(0, end))};
  owner.file = rest;
  owner.serial = serial_of(version);
  return owner;
}

}  // namespace

EntryOwners read_moodle(const ClassFolder& folder, std::string_view /*wanted*/) {
  return read_each_name(folder, /*folders_too=*/true, read_tidied_moodle_name);
}

// The first number seems to be the user's, but Brightspace does not document it. So it is the id
// only while it goes with one name.
EntryOwners read_brightspace(const ClassFolder& folder, std::string_view /*wanted*/) {
  EntryOwners owners = read_each_name(folder, /*folders_too=*/true, read_brightspace_name);
  const auto user_of = [](const EntryOwner& owner) {
    return owner.id.substr(0, owner.id.find('-'));
  };
  std::map<std::string, std::set<std::string>> names;
  for (const std::optional<EntryOwner>& owner : owners) {
    if (owner) names[user_of(*owner)].insert(owner->student);
  }
  for (std::optional<EntryOwner>& owner : owners) {
    if (owner && names[user_of(*owner)].size() == 1) owner->id = user_of(*owner);
  }
  return owners;
}

EntryOwners read_autolab(const ClassFolder& folder, std::string_view /*wanted*/) {
  return read_each_name(folder, /*folders_too=*/false, read_autolab_name);
}

std::string_view take_number(std::string_view& text, std::string_view separator) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  if (digits.empty() || !text.substr(digits.size()).starts_with(separator)) return {};
  text.remove_prefix(digits.size() + separator.size());
  return digits;
}

uint64_t serial_of(std::string_view digits) {
  uint64_t serial = 0;
  std::from_chars(digits.data(), digits.data() + digits.size(), serial);
  return serial;
}

}  // namespace pupil
