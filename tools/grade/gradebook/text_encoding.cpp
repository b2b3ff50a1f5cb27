// iconv is not used, as a static program would load its converters from the machine that it runs
// on.
#include "tools/grade/gradebook/text_encoding.h"

#include <unistr.h>

#include <array>
#include <span>
#include <vector>

#include "runtime/unicode.h"

namespace pupil {
namespace {

// Where Windows-1252 differs from the start of Unicode.
constexpr std::u32string_view from_0x80 = U"€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ";
static_assert(from_0x80.size() == 0x20);

std::string decode_utf16(std::string_view bytes, size_t high) {
  std::vector<uint16_t> units;
  for (size_t at = 0; at + 1 < bytes.size(); at += 2) {
    units.push_back(static_cast<uint16_t>(static_cast<unsigned char>(bytes[at + high]) << 8U |
                                          static_cast<unsigned char>(bytes[at + 1 - high])));
  }
  std::string text;
  for (size_t at = 0; at < units.size();) {
    ucs4_t character = 0;
    at += static_cast<size_t>(u16_mbtouc(&character, &units[at], units.size() - at));
    append_utf8(text, character);
  }
  return text;
}

void append_utf16(std::string& bytes, char32_t character, bool is_big) {
  std::array<uint16_t, 2> units{};
  const int count = u16_uctomb(units.data(), character, 2);
  for (const unsigned unit : std::span(units).first(static_cast<size_t>(count))) {
    bytes += static_cast<char>(is_big ? unit >> 8U : unit & 0xFFU);
    bytes += static_cast<char>(is_big ? unit & 0xFFU : unit >> 8U);
  }
}

char to_windows_1252(char32_t character) {
  const size_t place = from_0x80.find(character);
  if (place != std::u32string_view::npos) return static_cast<char>(0x80 + place);
  return character <= 0xFF ? static_cast<char>(character) : '?';
}

}  // namespace

TextEncoding detect_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xFF\xFE") || bytes.find('\0') == 1) return TextEncoding::Utf16Little;
  if (bytes.starts_with("\xFE\xFF") || bytes.starts_with('\0')) return TextEncoding::Utf16Big;
  return u8_check(reinterpret_cast<const uint8_t*>(bytes.data()), bytes.size()) == nullptr
             ? TextEncoding::Utf8
             : TextEncoding::Windows1252;
}

std::string from_encoding(std::string_view bytes, TextEncoding encoding) {
  if (encoding == TextEncoding::Utf8) return std::string(bytes);
  if (encoding != TextEncoding::Windows1252) {
    return decode_utf16(bytes, encoding == TextEncoding::Utf16Big ? 0 : 1);
  }
  std::string text;
  for (const char byte : bytes) {
    const char32_t code = static_cast<unsigned char>(byte);
    append_utf8(text, code - 0x80 < from_0x80.size() ? from_0x80[code - 0x80] : code);
  }
  return text;
}

std::string in_encoding(std::string_view text, TextEncoding encoding) {
  if (encoding == TextEncoding::Utf8) return std::string(text);
  std::string bytes;
  for (size_t at = 0; at < text.size();) {
    const char32_t character = decode_utf8(text, at);
    if (encoding == TextEncoding::Windows1252) {
      bytes += to_windows_1252(character);
    } else {
      append_utf16(bytes, character, encoding == TextEncoding::Utf16Big);
    }
  }
  return bytes;
}

}  // namespace pupil
