#include "tools/grade/timestamp.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <ctime>
#include <span>
#include <vector>

#include "tools/grade/classes/file_names.h"

namespace pupil {
namespace {

// How each month's name starts, in any of the languages.
constexpr std::string_view month_starts[12][4] = {{"jan", "ene"},
                                                  {"feb", "fév", "fev"},
                                                  {"mar", "mär", "maa", "mrt"},
                                                  {"apr", "avr", "abr"},
                                                  {"may", "mai", "mei"},
                                                  {"jun", "juin"},
                                                  {"jul", "juil"},
                                                  {"aug", "aoû", "ago"},
                                                  {"sep", "set"},
                                                  {"oct", "okt", "out"},
                                                  {"nov"},
                                                  {"dec", "déc", "dic", "dez"}};

// From 1, or 0 if the word names no month.
int month_named(std::string_view word) {
  for (int month = 0; month < 12; ++month) {
    for (const std::string_view start : month_starts[month]) {
      if (!start.empty() && word.starts_with(start)) return month + 1;
    }
  }
  return 0;
}

struct Digits {
  int value = 0;
  size_t length = 0;
};

// The numbers of a date and time in their order, and what its words say.
struct DateParts {
  std::vector<Digits> numbers;
  int month = 0;
  std::optional<bool> is_afternoon;
  std::optional<int64_t> offset;
};

bool is_ascii_digit(char character) { return character >= '0' && character <= '9'; }
bool is_in_word(char character) {
  return (character >= 'a' && character <= 'z') || static_cast<unsigned char>(character) >= 0x80;
}

// Removes "-04:00", "+0530" or "+01" from the end. Only a time of day has one.
std::optional<int64_t> take_offset(std::string& text) {
  const size_t sign = text.find_last_of("+-");
  if (sign == std::string::npos || sign < text.find(':')) return std::nullopt;
  std::string digits = text.substr(sign + 1);
  std::erase(digits, ':');
  if (!is_number(digits) || digits.size() > 4) return std::nullopt;
  const int number = std::stoi(digits);
  const int minutes = digits.size() <= 2 ? number * 60 : number / 100 * 60 + number % 100;
  const int64_t offset = int64_t{minutes} * (text[sign] == '-' ? -60 : 60);
  text.resize(sign);
  return offset;
}

// Gives false for a word after the time that may name a zone, which would be wrong to ignore.
bool read_word(std::string_view word, DateParts& parts) {
  if (word == "am" || word == "pm") {
    parts.is_afternoon = word == "pm";
  } else if (word == "z" || word == "utc" || word == "gmt") {
    parts.offset = parts.offset.value_or(0);
  } else if (parts.numbers.size() > 3) {
    return word == "h" || word == "uhr";
  } else if (const int month = month_named(word)) {
    parts.month = month;  // The last wins, as "mardi" and "martes" come first and are weekdays.
  }
  return true;
}

std::optional<DateParts> split_date(std::string_view written) {
  constexpr size_t longest_number = 9;
  std::string text = fold_name(written);
  for (const std::string_view dotted : {"a.m.", "p.m.", "a. m.", "p. m."}) {
    const size_t at = text.find(dotted);
    if (at != std::string::npos) text.replace(at + 1, dotted.size() - 1, "m");
  }
  DateParts parts;
  parts.offset = take_offset(text);
  for (auto first = text.begin(); first != text.end();) {
    const bool is_digits = is_ascii_digit(*first);
    const auto last = std::find_if_not(first, text.end(), is_digits ? is_ascii_digit : is_in_word);
    const std::string token(first, last);
    if (is_digits) {
      if (token.size() > longest_number) return std::nullopt;
      parts.numbers.push_back({std::stoi(token), token.size()});
    } else if (!token.empty() && !read_word(token, parts)) {
      return std::nullopt;
    }
    first = token.empty() ? last + 1 : last;
  }
  return parts;
}

// Brightspace leaves out the colon, as in "926". A fourth number is a fraction of a second.
std::optional<int> seconds_into_day(std::span<const Digits> numbers,
                                    std::optional<bool> is_afternoon) {
  if (numbers.empty()) return seconds_in_day - 1;
  int hour = numbers[0].value;
  int minute = numbers.size() > 1 ? numbers[1].value : 0;
  const int second = numbers.size() > 2 ? numbers[2].value : 0;
  if (numbers.size() == 1 && numbers[0].length > 2) {
    minute = hour % 100;
    hour /= 100;
  }
  if (numbers.size() > 4 || hour > (is_afternoon ? 12 : 24) || minute > 59 || second > 60) {
    return std::nullopt;
  }
  if (is_afternoon) hour = hour % 12 + (*is_afternoon ? 12 : 0);
  return (hour * 60 + minute) * 60 + second;
}

std::optional<int64_t> start_of_day(int year, int month, int day) {
  std::tm date{};
  date.tm_year = year - 1900;
  date.tm_mon = month - 1;
  date.tm_mday = day;
  const int64_t start = timegm(&date);
  // It carries February 30 over into March.
  if (year < 1970 || year > 9999 || date.tm_mon != month - 1) return std::nullopt;
  return start;
}

std::tm calendar_of(int64_t clock) {
  const time_t seconds = clock;
  std::tm calendar{};
  gmtime_r(&seconds, &calendar);
  return calendar;
}

}  // namespace

std::string Timestamp::to_text() const {
  std::array<char, 32> text{};
  const std::tm calendar = calendar_of(clock);
  std::string written(text.data(), std::strftime(text.data(), text.size(), "%FT%T", &calendar));
  if (!offset) return written;
  if (*offset == 0) return written + "Z";
  const std::tm zone = calendar_of(std::abs(*offset));
  written += *offset < 0 ? '-' : '+';
  return written.append(text.data(), std::strftime(text.data(), text.size(), "%R", &zone));
}

std::optional<Timestamp> parse_timestamp(std::string_view text) {
  const std::optional<DateParts> parts = split_date(text);
  if (!parts) return std::nullopt;
  const std::span<const Digits> numbers = parts->numbers;
  const size_t in_date = parts->month > 0 ? 2 : 3;
  if (numbers.size() < in_date) return std::nullopt;
  const bool starts_with_year = numbers[0].length == 4;
  if (!starts_with_year && parts->month == 0) return std::nullopt;
  const std::optional<int64_t> day = start_of_day(
      numbers[starts_with_year ? 0 : 1].value, parts->month > 0 ? parts->month : numbers[1].value,
      numbers[starts_with_year ? in_date - 1 : 0].value);
  const std::optional<int> time = seconds_into_day(numbers.subspan(in_date), parts->is_afternoon);
  if (!day || !time) return std::nullopt;
  return Timestamp{*day + *time, parts->offset};
}

int64_t seconds_after(const Timestamp& start, const Timestamp& time) {
  if (!time.offset) return time.clock - start.clock;
  if (start.offset) return (time.clock - *time.offset) - (start.clock - *start.offset);
  std::tm local = calendar_of(start.clock);
  local.tm_isdst = -1;
  return (time.clock - *time.offset) - std::mktime(&local);
}

}  // namespace pupil
