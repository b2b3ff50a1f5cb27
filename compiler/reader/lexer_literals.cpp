// The lexer's texts, and its tokens that start with `#`.

#include <algorithm>
#include <charconv>
#include <cstring>

#include "compiler/reader/characters.h"
#include "compiler/reader/lexer.h"
#include "runtime/unicode.h"

namespace pupil::reading {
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

// Takes what follows a backslash, unless it is a line end, and gives the character that it means.
std::optional<char32_t> take_escape(std::string_view& text) {
  constexpr std::string_view letters = "abtnvfre\"'\\";
  constexpr std::string_view meanings = "\a\b\t\n\v\f\r\x1B\"'\\";
  if (text[0] >= '0' && text[0] <= '7') return take_digits(text, text[0] <= '3' ? 3 : 2, 8);

  std::size_t length = 0;
  const char32_t letter = decode_utf8(text, length);
  const std::size_t index = letters.find(text[0]);
  text.remove_prefix(length);
  if (index != std::string_view::npos) return meanings[index];
  if (is_curly_double_quote(letter)) return '"';
  if (letter != 'x' && letter != 'u' && letter != 'U') return std::nullopt;

  std::optional<char32_t> code = take_digits(text, letter == 'x' ? 2 : letter == 'u' ? 4 : 8, 16);
  if (code && *code >> 10 == 0xD800 >> 10 && text.starts_with("\\u")) {
    text.remove_prefix(2);
    const char32_t low = take_digits(text, 4, 16).value_or(0);
    if (low >> 10 == 0xDC00 >> 10) code = 0x10000 + ((*code & 0x3FF) << 10 | (low & 0x3FF));
  }
  return code && is_scalar_value(*code) ? code : std::nullopt;
}

// The character that `#\` and this spelling stand for.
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

// Enough of a token to recognise it by in a message.
std::string excerpt_of(std::string_view spelling) {
  std::size_t length = 0;
  for (int i = 0; i < 30 && length < spelling.size(); ++i) decode_utf8(spelling, length);
  return std::string(spelling.substr(0, length)) + (length < spelling.size() ? "…" : "");
}

// What to call the Racket notation that starts with this, or nothing if it is unknown.
std::string_view foreign_notation(std::string_view spelling, char following) {
  if (spelling.starts_with("#:")) return "keywords";
  if (spelling.starts_with("#hash")) return "hash tables";
  if (spelling == "#rx" || spelling == "#px") return "regular expressions";
  if (spelling.starts_with("#&")) return "boxes";
  if (spelling == "#s") return "structures";
  if (spelling == "#u8" || spelling == "#vu8") return "byte vectors";
  if (spelling == "#" && following == '"') return "byte strings";
  if (spelling == "#" && class_of(following) == Byte::Quote) return "syntax objects";
  if (spelling == "#" && class_of(following) == Byte::Open) return "vectors";
  return "";
}

}  // namespace

Token Lexer::read_text() {
  const char* content = start_ + 1;
  const char* place = content;
  while (*place != '"' && *place != '\\' && static_cast<signed char>(*place) >= ' ') ++place;
  if (*place != '"') return read_unusual_text(content, false);
  next_ = place + 1;
  make(Syntax::Kind::Text, {content, place});
  return Token::Atom;
}

// A text with escapes, with characters beyond ASCII, of several lines, or in curly quotes.
Token Lexer::read_unusual_text(const char* content, bool curly) {
  std::string text;
  std::string complaint;
  std::size_t inner_quotes = 0;
  bool is_long = false;
  for (std::string_view rest(content, end_); !rest.empty();) {
    const char* place = rest.data();
    const auto [character, after] = character_at(place);
    rest = {after, end_};
    if (character == '\\' && !rest.empty()) {
      if (rest[0] == '\n') {
        is_long = true;
        rest.remove_prefix(1);
      } else if (const std::optional<char32_t> meaning = take_escape(rest)) {
        append_utf8(text, *meaning);
      } else if (complaint.empty()) {
        complaint = "read : " + std::string(place, rest.data()) +
                    " has no meaning in a text; for a backslash, write two";
      }
      continue;
    }
    // Word processors choose a quote's direction from what precedes it, so " " becomes “ “. Only
    // one that a word follows opens a quotation within the text.
    if (curly && character == U'“' && !is_long && !ends_token(after)) {
      ++inner_quotes;
    } else if (character == U'”' && inner_quotes > 0) {
      --inner_quotes;
    } else if (character == '"' || (curly && is_curly_double_quote(character))) {
      skip_to(after);
      const Token token = is_long ? Token::LongText : Token::Atom;
      if (!complaint.empty()) return opaque(complaint, token);
      make(Syntax::Kind::Text, compilation_.arena.copy(text));
      return token;
    }
    is_long = is_long || character == '\n';
    text.append(place, after);
  }
  return Token::UnclosedText;
}

Token Lexer::read_character() {
  const char* first = start_ + 2;
  if (first == end_) {
    next_ = end_;
    return opaque("read : needed a character after #\\");
  }
  const char* place = character_at(first).second;
  if (class_of(*first) <= Byte::Numeric) {
    while (class_of(*place) <= Byte::Numeric) ++place;
  }
  skip_to(place);
  if (!language_.has_quotation) {
    return opaque("read : this language has no characters; write a text such as \"a\"");
  }
  const std::optional<char32_t> character = character_spelt({first, place});
  if (!character) return opaque("read : " + excerpt_of({start_, place}) + " is not a character");
  make(Syntax::Kind::Character)->integer = *character;
  return Token::Atom;
}

Token Lexer::read_hash() {
  if (start_[1] == '\\') return read_character();
  // Such as #%require, which is how `#lang sicp` and `#lang r5rs` reach Racket's forms.
  if (start_[1] == '%') return read_word();
  if (start_[1] == ';') {
    next_ += 2;
    make(Syntax::Kind::Opaque);
    return Token::DatumComment;
  }
  if (class_of(start_[1]) == Byte::Open && language_.has_quotation) {
    next_ += 2;
    make(Syntax::Kind::Vector)->bracket = start_[1];
    return Token::Open;
  }

  const char* place = start_ + 1;
  while (!ends_token(place)) place = character_at(place).second;
  skip_to(place);
  const std::string_view spelling(start_, place);
  const bool is_true = spelling == "#true" || spelling == "#t" || spelling == "#T";
  if (is_true || spelling == "#false" || spelling == "#f" || spelling == "#F") {
    make(Syntax::Kind::Boolean)->integer = is_true ? 1 : 0;
    return Token::Atom;
  }
  if (read_number(spelling)) return Token::Atom;
  if (spelling.starts_with("#:") && language_.has_quotation) {
    make(Syntax::Kind::Keyword, spelling.substr(2));
    return Token::Atom;
  }
  if (spelling == "#lang" || spelling == "#reader") {
    skip_to(place + std::strcspn(place, "\n"));
    return opaque("read : " + std::string(spelling) + " needs to come before all the code");
  }

  const Byte following = class_of(*place);
  const bool is_prefix =
      following == Byte::Open || following == Byte::DoubleQuote || following == Byte::Quote;
  const std::string_view notation = foreign_notation(spelling, *place);
  return opaque(notation.empty()
                    ? "read : " + excerpt_of(spelling) + " has no meaning in this language"
                    : "read : " + excerpt_of(spelling) + " starts Racket's notation for " +
                          std::string(notation) + ", which this language lacks",
                is_prefix && !spelling.starts_with("#:") ? Token::Prefix : Token::Atom);
}

}  // namespace pupil::reading
