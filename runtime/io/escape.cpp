#include "runtime/io/escape.h"

#include <utf8proc.h>

#include <array>
#include <cstddef>

namespace pupil {
namespace {

constexpr std::string_view replacement_character = "\xEF\xBF\xBD";

// Letters, digits and most other ASCII need no escape anywhere, and are passed over quickly.
constexpr std::array<bool, 256> is_plain = [] {
  std::array<bool, 256> table{};
  for (char byte = ' '; byte <= '~'; ++byte) {
    table[static_cast<size_t>(byte)] =
        std::string_view(R"("'\&<>)").find(byte) == std::string_view::npos;
  }
  return table;
}();

// Copies `text`, except for the characters that `escape` gives a non-empty spelling.
template <typename Escape>
void append_escaped(std::string& out, std::string_view text, Escape escape) {
  const auto* bytes = reinterpret_cast<const utf8proc_uint8_t*>(text.data());
  size_t copied = 0;
  for (size_t at = 0; at < text.size();) {
    if (is_plain[bytes[at]]) {
      ++at;
      continue;
    }
    utf8proc_int32_t character = bytes[at];
    const utf8proc_ssize_t length =
        character < 0x80
            ? 1
            : utf8proc_iterate(bytes + at, static_cast<utf8proc_ssize_t>(text.size() - at),
                               &character);
    const size_t next = at + (length > 0 ? static_cast<size_t>(length) : 1);
    const std::string_view spelling = length > 0 ? escape(character) : replacement_character;
    if (!spelling.empty()) {
      out.append(text, copied, at - copied).append(spelling);
      copied = next;
    }
    at = next;
  }
  out.append(text, copied);
}

bool is_control(int character) {
  return (character < 0x20 && character != '\t' && character != '\n') ||
         (character >= 0x7F && character < 0xA0);
}

void append_json_string(std::string& out, std::string_view text, bool in_script) {
  std::string code = "\\u0000";
  out += '"';
  append_escaped(out, text, [&](int character) -> std::string_view {
    switch (character) {
      case '"': return "\\\"";
      case '\\': return "\\\\";
      case '\n': return "\\n";
      case '\t': return "\\t";
      // Some tools that read a line at a time take these two for line ends.
      case 0x2028: return "\\u2028";
      case 0x2029: return "\\u2029";
      default: break;
    }
    if (!is_control(character) && !(in_script && character == '<')) {
      return {};
    }
    constexpr std::string_view digits = "0123456789abcdef";
    code[4] = digits[static_cast<size_t>(character) / 16];
    code[5] = digits[static_cast<size_t>(character) % 16];
    return code;
  });
  out += '"';
}

}  // namespace

void append_html(std::string& out, std::string_view text) {
  append_escaped(out, text, [](int character) -> std::string_view {
    switch (character) {
      case '&': return "&amp;";
      case '<': return "&lt;";
      case '>': return "&gt;";
      case '"': return "&quot;";
      case '\'': return "&#39;";
      case '\r': return "&#13;";
      case 0xFFFE:
      case 0xFFFF: return replacement_character;
      default: return is_control(character) ? replacement_character : std::string_view();
    }
  });
}

void append_json(std::string& out, std::string_view text) { append_json_string(out, text, false); }

void append_script_json(std::string& out, std::string_view text) {
  append_json_string(out, text, true);
}

void append_printable(std::string& out, std::string_view text) {
  append_escaped(out, text, [](int character) {
    return is_control(character) ? replacement_character : std::string_view();
  });
}

}  // namespace pupil
