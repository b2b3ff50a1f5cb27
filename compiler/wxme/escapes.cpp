#include "compiler/wxme/escapes.h"

#include <charconv>

#include "runtime/unicode.h"

namespace pupil::wxme {
namespace {

// Reads the escape whose backslash has just been passed.
char32_t take_escape(std::string_view& rest) {
  const auto take_number = [&](std::size_t most_digits, int base) {
    std::uint32_t code = 0;
    const char* end = rest.data() + std::min(most_digits, rest.size());
    end = std::from_chars(rest.data(), end, code, base).ptr;
    rest.remove_prefix(static_cast<std::size_t>(end - rest.data()));
    return static_cast<char32_t>(code);
  };
  const char letter = rest.front();
  if (letter >= '0' && letter <= '7') return take_number(3, 8);
  rest.remove_prefix(1);
  switch (letter) {
    case 'a': return '\a';
    case 'b': return '\b';
    case 't': return '\t';
    case 'n': return '\n';
    case 'v': return '\v';
    case 'f': return '\f';
    case 'r': return '\r';
    case 'e': return '\x1B';
    case 'x': return take_number(2, 16);
    case 'u': return take_number(4, 16);
    case 'U': return take_number(8, 16);
    default: return static_cast<unsigned char>(letter);
  }
}

}  // namespace

std::string_view take_quoted(std::string_view& rest) {
  const std::string_view all = rest;
  for (std::size_t at = 0; at < all.size(); at += all[at] == '\\' ? 2U : 1U) {
    if (all[at] == '"') {
      rest.remove_prefix(at + 1);
      return all.substr(0, at);
    }
  }
  rest = {};
  return {};
}

void append_unescaped(std::string& out, std::string_view quoted, Literal literal) {
  while (true) {
    const std::size_t escape = quoted.find('\\');
    out += quoted.substr(0, escape);
    if (escape == std::string_view::npos || escape + 1 == quoted.size()) return;
    quoted.remove_prefix(escape + 1);
    const char32_t code = take_escape(quoted);
    if (literal == Literal::Bytes) {
      out += static_cast<char>(code);
    } else {
      append_utf8(out, is_scalar_value(code) ? code : replacement_character);
    }
  }
}

}  // namespace pupil::wxme
