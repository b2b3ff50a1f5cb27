#include "runtime/io/literals.h"

#include <algorithm>
#include <charconv>
#include <string>

#include "runtime/unicode.h"

namespace pupil {
namespace {

// Takes up to `most` digits from the start of the text.
std::optional<char32_t> take_digits(std::string_view& text, std::size_t most, int radix) {
  std::uint32_t code = 0;
  const char* end = text.data() + std::min(most, text.size());
  const auto [after, error] = std::from_chars(text.data(), end, code, radix);
  if (error != std::errc()) return std::nullopt;
  text.remove_prefix(static_cast<std::size_t>(after - text.data()));
  return code;
}

}  // namespace

std::optional<char32_t> take_escape(std::string_view& text) {
  constexpr std::string_view letters = "abtnvfre\"'\\";
  constexpr std::string_view meanings = "\a\b\t\n\v\f\r\x1B\"'\\";
  if (text[0] >= '0' && text[0] <= '7') return take_digits(text, text[0] <= '3' ? 3 : 2, 8);

  std::size_t length = 0;
  const char32_t letter = decode_utf8(text, length);
  const std::size_t index = letters.find(text[0]);
  text.remove_prefix(length);
  if (index != std::string_view::npos) return meanings[index];
  if (letter == U'“' || letter == U'”' || letter == U'„') return '"';
  if (letter != 'x' && letter != 'u' && letter != 'U') return std::nullopt;

  std::optional<char32_t> code = take_digits(text, letter == 'x' ? 2 : letter == 'u' ? 4 : 8, 16);
  if (code && *code >> 10 == 0xD800 >> 10 && text.starts_with("\\u")) {
    text.remove_prefix(2);
    const char32_t low = take_digits(text, 4, 16).value_or(0);
    if (low >> 10 == 0xDC00 >> 10) code = 0x10000 + ((*code & 0x3FF) << 10 | (low & 0x3FF));
  }
  return code && is_scalar_value(*code) ? code : std::nullopt;
}

std::optional<char32_t> character_spelt(std::string_view spelling) {
  std::size_t length = 0;
  const char32_t first = decode_utf8(spelling, length);
  if (length == spelling.size()) return first;

  const bool is_hexadecimal = first == 'x' || first == 'u' || first == 'U';
  std::string_view digits = spelling.substr(is_hexadecimal ? 1 : 0);
  if (is_hexadecimal || digits.size() == 3) {
    const std::optional<char32_t> code = take_digits(digits, 8, is_hexadecimal ? 16 : 8);
    if (code && digits.empty() && is_scalar_value(*code)) return code;
  }
  std::string lower_case(spelling);
  for (char& byte : lower_case) {
    if (byte >= 'A' && byte <= 'Z') byte = static_cast<char>(byte - 'A' + 'a');
  }
  return character_named(lower_case);
}

std::string_view maker_of_literal(std::string_view prefix, bool is_before_list) {
  if (is_before_list) {
    if (prefix == "#hash") return "make-immutable-hash";
    if (prefix == "#hasheqv") return "make-immutable-hasheqv";
    return prefix == "#hasheq" ? "make-immutable-hasheq" : "";
  }
  if (prefix == "#") return "string->bytes/latin-1";
  if (prefix == "#rx") return "regexp";
  return prefix == "#px" ? "pregexp" : "";
}

}  // namespace pupil
