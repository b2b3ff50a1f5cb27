// What characters mean to the reader.
#pragma once

#include <array>
#include <cstdint>
#include <string_view>

namespace pupil::reading {

// The order matters: the first two continue a token, and those from Space on end one.
enum class Byte : std::uint8_t {
  Letter,
  Numeric,  // may start a number
  Hash,
  Unusual,  // a bar, a backslash, a control character, or part of a longer UTF-8 sequence
  Space,
  Newline,
  Open,
  Close,
  DoubleQuote,
  Quote,
  Semicolon,
  Zero,  // what std::string keeps after its end
};

inline constexpr std::array<Byte, 256> byte_classes = [] {
  std::array<Byte, 256> classes{};
  const auto set = [&](std::string_view bytes, Byte kind) {
    for (const char byte : bytes) classes[static_cast<unsigned char>(byte)] = kind;
  };
  for (std::size_t byte = 0; byte < classes.size(); ++byte) {
    if (byte < ' ' || byte > '~') classes[byte] = Byte::Unusual;
  }
  set("0123456789+-.", Byte::Numeric);
  set("#", Byte::Hash);
  set("|\\", Byte::Unusual);
  set(" \t\v\f\r", Byte::Space);
  set("\n", Byte::Newline);
  set("([{", Byte::Open);
  set(")]}", Byte::Close);
  set("\"", Byte::DoubleQuote);
  set("'`,", Byte::Quote);
  set(";", Byte::Semicolon);
  classes[0] = Byte::Zero;
  return classes;
}();

inline Byte class_of(char byte) { return byte_classes[static_cast<unsigned char>(byte)]; }

constexpr char closer_of(char opener) { return opener == '(' ? ')' : opener == '[' ? ']' : '}'; }

// Marks that take no room, which come with text pasted from web pages and documents.
constexpr bool is_invisible(char32_t c) {
  return (c >= 0x200B && c <= 0x200F) || (c >= 0x202A && c <= 0x202E) ||
         (c >= 0x2060 && c <= 0x2069) || c == 0xFEFF || c == 0xAD || c == 0x180E;
}

// The spaces beyond ASCII, the invisible ones included.
constexpr bool is_odd_space(char32_t c) {
  return c == 0x85 || c == 0xA0 || c == 0x1680 || (c >= 0x2000 && c <= 0x200A) || c == 0x2028 ||
         c == 0x2029 || c == 0x202F || c == 0x205F || c == 0x3000 || is_invisible(c);
}

constexpr bool is_curly_double_quote(char32_t c) { return c == U'“' || c == U'”' || c == U'„'; }
constexpr bool is_curly_single_quote(char32_t c) { return c == U'‘' || c == U'’'; }

// What a ligature or a sign stood for before it was typeset, as in a PDF. Empty for any other.
constexpr std::string_view before_typesetting(char32_t c) {
  switch (c) {
    case U'ﬀ': return "ff";
    case U'ﬁ': return "fi";
    case U'ﬂ': return "fl";
    case U'ﬃ': return "ffi";
    case U'ﬄ': return "ffl";
    case U'ﬅ':
    case U'ﬆ': return "st";
    case 0x2010:  // the hyphens, the figure dash, the en dash and the minus sign
    case 0x2011:
    case 0x2012:
    case 0x2013:
    case 0x2212: return "-";
    case 0x2217: return "*";
    default: return "";
  }
}

// The code point of Source::placeholder.
inline constexpr char32_t embedded_object = 0xFFFC;

}  // namespace pupil::reading
