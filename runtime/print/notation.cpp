#include "runtime/print/notation.h"

#include <charconv>

#include "runtime/numbers/parse.h"
#include "runtime/unicode.h"
#include "runtime/values/function.h"

namespace pupil {
namespace {

constexpr std::u32string_view escaped = U"\"\\\a\b\t\n\v\f\r\x1B";
constexpr std::string_view escape_letters = "\"\\abtnvfre";

// u0001 or U0010FFFF.
void append_code(std::string& out, char32_t character) {
  const bool is_short = character <= 0xFFFF;
  out += is_short ? 'u' : 'U';
  for (int shift = is_short ? 12 : 28; shift >= 0; shift -= 4) {
    out += "0123456789ABCDEF"[character >> shift & 0xF];
  }
}

bool ends_a_name(char32_t character) {
  return std::u32string_view(U"()[]{}\",'`;|\\").find(character) != std::u32string_view::npos ||
         is_whitespace(character);
}

// Whether the name as a whole is some other notation.
bool reads_otherwise(std::string_view name) {
  if (name.empty() || name == ".") return true;
  if (name[0] == '#') return !name.starts_with("#%");
  // A number of any size, if read as inexact, costs one pass at most.
  return name[0] <= '9' &&
         parse_number("#i" + std::string(name), Decimals::Inexact).kind != ParsedNumber::Kind::None;
}

}  // namespace

void append_quoted(std::string& out, std::u32string_view characters) {
  constexpr char32_t line_separator = 0x2028;
  out += '"';
  for (const char32_t character : characters) {
    const bool is_space = character == ' ' || (character > 0x85 && is_whitespace(character) &&
                                               (character | 1) != (line_separator | 1));
    if ((is_space || is_graphic(character)) && character != '"' && character != '\\') {
      append_utf8(out, character);
    } else if (const std::size_t index = escaped.find(character); index < escape_letters.size()) {
      out.append(1, '\\').append(1, escape_letters[index]);
    } else {
      append_code(out += '\\', character);
    }
  }
  out += '"';
}

void append_character_literal(std::string& out, char32_t character) {
  out += "#\\";
  if (const std::string_view name = name_of_character(character); !name.empty()) {
    out += name;
  } else if (is_graphic(character)) {
    append_utf8(out, character);
  } else {
    append_code(out, character);
  }
}

void append_symbol_literal(std::string& out, std::string_view name) {
  bool special = reads_otherwise(name);
  for (std::size_t offset = 0; offset < name.size() && !special;) {
    special = ends_a_name(decode_utf8(name, offset));
  }
  if (!special) {
    out += name;
  } else if (name.find('|') == std::string_view::npos) {
    out.append(1, '|').append(name).append(1, '|');
  } else {
    for (std::size_t offset = 0; offset < name.size();) {
      const bool leading_hash = offset == 0 && name[0] == '#';
      const char32_t character = decode_utf8(name, offset);
      if (leading_hash || ends_a_name(character)) out += '\\';
      append_utf8(out, character);
    }
  }
}

void append_keyword(std::string& out, std::string_view name, bool is_bare) {
  out += "#:";
  if (is_bare || reads_otherwise(name)) {
    out += name;
  } else {
    append_symbol_literal(out, name);
  }
}

void append_bytes_literal(std::string& out, std::span<const std::uint8_t> bytes) {
  out += "#\"";
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const std::uint8_t byte = bytes[i];
    if (const std::size_t index = escaped.find(byte); index < escape_letters.size()) {
      out.append(1, '\\').append(1, escape_letters[index]);
    } else if (byte >= ' ' && byte <= '~') {
      out += static_cast<char>(byte);
    } else {
      // An octal code takes all three digits if another digit follows.
      const bool is_padded = i + 1 < bytes.size() && bytes[i + 1] >= '0' && bytes[i + 1] <= '7';
      out += '\\';
      for (int shift = 6; shift >= 0; shift -= 3) {
        if (is_padded || shift == 0 || byte >> shift != 0) out += "01234567"[byte >> shift & 7];
      }
    }
  }
  out += '"';
}

CodePiece take_hole(std::string_view& code) {
  const std::string_view text = code.substr(0, code.find(Routine::hole));
  const std::size_t close = code.find(Routine::hole, text.size() + 1);
  if (close == std::string_view::npos) {
    code = {};
    return {text, std::nullopt};
  }
  std::uint32_t index = ~std::uint32_t{0};
  std::from_chars(code.data() + text.size() + 1, code.data() + close, index);
  code.remove_prefix(close + 1);
  return {text, index};
}

}  // namespace pupil
