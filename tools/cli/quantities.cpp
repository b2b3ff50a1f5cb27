#include "tools/cli/quantities.h"

#include <cctype>
#include <charconv>
#include <cmath>
#include <string>

#include "tools/cli/arguments.h"

namespace pupil {
namespace {

// Beyond this a quantity no longer fits the signed counters that hold fuel and memory.
constexpr double too_large = 0x1p63;
constexpr double longest_seconds = 1e9;

[[noreturn]] void refuse(const std::string& needed, std::string_view word) {
  throw UsageError("needed " + needed + ", but received \"" + std::string(word) + "\"");
}

// Reads a number from the front of `text` and leaves the rest. NaN means that there is none.
double take_number(std::string_view& text) {
  double number = NAN;
  const char* end = std::from_chars(text.data(), text.data() + text.size(), number).ptr;
  text.remove_prefix(static_cast<size_t>(end - text.data()));
  return number;
}

// NaN means that the unit is unknown.
double bytes_in(std::string_view unit) {
  std::string lower;
  for (const unsigned char letter : unit) lower += static_cast<char>(std::tolower(letter));
  std::erase(lower, ' ');
  if (lower.empty() || lower == "b") return 1;
  double bytes = 1;
  for (const std::string prefix : {"k", "m", "g", "t"}) {
    bytes *= 1024;
    if (lower == prefix || lower == prefix + "b" || lower == prefix + "ib") return bytes;
  }
  return NAN;
}

}  // namespace

uint64_t parse_count(std::string_view word, uint64_t least) {
  std::string digits(word);
  std::erase(digits, '_');
  uint64_t count = 0;
  const char* end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, count);
  bool valid = error == std::errc() && stop == end;
  if (!valid) {
    std::string_view rest = digits;
    const double number = take_number(rest);
    valid = rest.empty() && number >= 0 && number < too_large && number == std::floor(number);
    if (valid) count = static_cast<uint64_t>(number);
  }
  if (!valid || count < least) {
    refuse("a whole number of at least " + std::to_string(least), word);
  }
  return count;
}

uint64_t parse_size(std::string_view word) {
  std::string_view unit = word;
  const double number = take_number(unit);
  const double bytes = number * bytes_in(unit);
  if (!(bytes >= 1 && bytes < too_large)) refuse("a size such as 512K, 256M or 2G", word);
  return static_cast<uint64_t>(bytes);
}

double parse_seconds(std::string_view word) {
  std::string_view unit = word;
  const double seconds = take_number(unit);
  if (!(seconds > 0 && seconds <= longest_seconds) || !(unit.empty() || unit == "s")) {
    refuse("a positive number of seconds", word);
  }
  return seconds;
}

}  // namespace pupil
