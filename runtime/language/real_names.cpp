#include "runtime/language/real_names.h"

#include <embedded/pupil_runtime.h>

#include <algorithm>
#include <charconv>

namespace pupil {
namespace {

// Removes the text up to the separator, and the separator.
std::string_view take_until(std::string_view& text, char separator) {
  const std::string_view taken = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(taken.size() + 1, text.size()));
  return taken;
}

bool has_part(std::string_view text, char separator, std::string_view part) {
  while (!text.empty()) {
    if (take_until(text, separator) == part) return true;
  }
  return false;
}

// A binary search over whole lines. Gives what follows the name on its line, if it has one.
std::string_view entries_of(std::string_view name) {
  std::string_view lines = embedded::real_names();
  while (!lines.empty()) {
    const std::size_t begin = lines.substr(0, lines.size() / 2).rfind('\n') + 1;
    std::string_view after = lines.substr(begin);
    std::string_view line = take_until(after, '\n');
    const std::string_view found = take_until(line, ' ');
    if (found == name) return line;
    lines = found < name ? after : lines.substr(0, begin);
  }
  return {};
}

}  // namespace

bool RealName::accepts(std::size_t argument_count) const {
  if (signature.empty() || is_form()) return false;
  const char* end = signature.data() + signature.size();
  std::size_t least = 0;
  std::size_t most = argument_count;
  const char* dash = std::from_chars(signature.data() + 1, end, least).ptr;
  std::from_chars(dash + 1, end, most);
  return least <= argument_count && argument_count <= most;
}

bool RealName::accepts_keyword(std::string_view keyword) const {
  return !is_form() && has_part(signature, ':', keyword);
}

std::vector<RealName> real_meanings(std::string_view name) {
  std::vector<RealName> meanings;
  for (std::string_view entries = entries_of(name); !entries.empty();) {
    const std::string_view entry = take_until(entries, ' ');
    std::string_view libraries = entry.substr(0, entry.find(':'));
    const std::string_view signature = entry.substr(libraries.size());
    while (!libraries.empty()) meanings.push_back({take_until(libraries, ','), signature});
  }
  return meanings;
}

bool is_always_open(Language language, std::string_view library) {
  return has_part(record_of(language).real_libraries, ' ', library);
}

std::optional<RealName> find_real_name(Language language, std::string_view name,
                                       std::string_view source) {
  // A source names its own language too, and its comments may name any other.
  const auto is_required = [&](std::string_view library) {
    const bool is_language = library.find('/') == std::string_view::npos && library != "rackunit";
    return !is_language && source.find(library) != std::string_view::npos;
  };
  for (const RealName& meaning : real_meanings(name)) {
    if (is_always_open(language, meaning.library) || is_required(meaning.library)) return meaning;
  }
  return std::nullopt;
}

}  // namespace pupil
