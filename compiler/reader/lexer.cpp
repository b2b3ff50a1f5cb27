#include "compiler/reader/lexer.h"

#include <algorithm>
#include <cstring>

#include "compiler/reader/characters.h"
#include "runtime/builtins/library.h"
#include "runtime/numbers/parse.h"
#include "runtime/unicode.h"

namespace pupil::reading {

Lexer::Lexer(Compilation& compilation, std::uint32_t file, Language language)
    : compilation_(compilation),
      source_(compilation.sources[file]),
      language_(record_of(language)),
      begin_(source_.text.c_str()),
      end_(begin_ + source_.text.size()),
      next_(begin_),
      start_(begin_),
      position_{1, 1, file} {}

Token Lexer::next_uncommon() {
  const bool comments_end = skip_comments();
  start_token();
  if (!comments_end) return Token::UnclosedComment;
  const Byte kind = class_of(*next_);
  if (is_common(kind)) return read_common(kind);
  if (kind == Byte::DoubleQuote) return read_text();
  if (kind == Byte::Hash) return read_hash();
  if (kind == Byte::Quote) return read_quote();
  if (next_ == end_) return Token::End;
  if (kind != Byte::Zero) return read_beyond_ascii();
  ++next_;
  return opaque("read : found a control character");
}

void Lexer::seek(Mark mark) {
  next_ = begin_ + mark.offset;
  line_ = mark.line;
  column_base_ = mark.offset - (mark.column - 1);
}

void Lexer::skip_to(const char* place) {
  for (; next_ < place; ++next_) {
    if (*next_ == '\n') {
      ++line_;
      column_base_ = offset() + 1;
    } else if ((*next_ & 0xC0) == 0x80) {
      ++column_base_;
    }
  }
}

bool Lexer::skip_comments() {
  for (;;) {
    const char* place = next_;
    while (*place == ' ') ++place;
    next_ = place;
    const Byte kind = class_of(*place);
    if (kind == Byte::Newline) {
      ++next_;
      ++line_;
      column_base_ = offset();
    } else if (kind == Byte::Semicolon) {
      const void* newline = std::memchr(place, '\n', static_cast<std::size_t>(end_ - place));
      next_ = newline != nullptr ? static_cast<const char*>(newline) : end_;
    } else if (kind == Byte::Hash && place[1] == '|') {
      if (!skip_block_comment()) return false;
    } else if (kind == Byte::Space) {
      ++next_;
    } else if (kind == Byte::Unusual && is_odd_space(character_at(place).first)) {
      skip_to(character_at(place).second);
    } else {
      return true;
    }
  }
}

bool Lexer::skip_block_comment() {
  std::size_t depth = 1;
  for (const char* place = next_ + 2; place < end_; ++place) {
    if (place[0] == '#' && place[1] == '|') {
      ++place;
      ++depth;
    } else if (place[0] == '|' && place[1] == '#') {
      ++place;
      if (--depth > 0) continue;
      skip_to(place + 1);
      return true;
    }
  }
  return false;
}

std::pair<char32_t, const char*> Lexer::character_at(const char* place) const {
  std::size_t offset = offset_of(place);
  const char32_t character = decode_utf8(source_.text, offset);
  return {character, begin_ + offset};
}

bool Lexer::ends_token(const char* place) const {
  const Byte kind = class_of(*place);
  if (kind != Byte::Unusual) return kind >= Byte::Space;
  const char32_t character = character_at(place).first;
  return is_odd_space(character) || is_curly_double_quote(character) ||
         character == embedded_object;
}

Syntax* Lexer::make(Syntax::Kind kind, std::string_view text) {
  make(kind);
  syntax_->characters = text.data();
  syntax_->size = static_cast<std::uint32_t>(text.size());
  return syntax_;
}

Token Lexer::opaque(std::string_view complaint, Token token) {
  make(Syntax::Kind::Opaque, compilation_.arena.copy(complaint));
  return token;
}

Token Lexer::name(std::string_view spelling, std::uint32_t hash) {
  Name* interned = compilation_.names.intern(spelling, hash);
  make(Syntax::Kind::Name)->name = interned;
  return Token::Atom;
}

// A name or a number in plain ASCII, which is nearly every token that is not a bracket.
Token Lexer::read_word() {
  const char* place = start_;
  std::uint32_t hash = empty_name_hash;
  for (; class_of(*place) <= Byte::Hash; ++place) hash = extend_name_hash(hash, *place);
  if (class_of(*place) == Byte::Unusual) [[unlikely]] {
    return read_unusual_word();
  }
  next_ = place;
  const std::string_view spelling(start_, place);
  if (class_of(*start_) == Byte::Numeric) {
    if (spelling == ".") {
      if (language_.has_dotted_pairs) {
        return opaque("read : a dot needs to come just before the last part of a list", Token::Dot);
      }
      return opaque("read : found a dot, but this language has no dotted pairs");
    }
    if (read_number(spelling)) return Token::Atom;
  }
  return name(spelling, hash);
}

// The same with any characters, and with bars and backslashes, which quote parts of a name.
Token Lexer::read_unusual_word() {
  std::string spelling;
  std::string_view complaint;
  bool quoted = false;
  const char* place = start_;
  while (!ends_token(place)) {
    if (*place == '|') {
      const std::size_t length = std::strcspn(++place, "|\n");
      quoted = true;
      if (place[length] != '|') {
        complaint = *place == '#' ? "read : found a |# that ends no comment"
                                  : "read : a | in a name needs a matching |";
        continue;
      }
      spelling.append(place, length);
      place += length + 1;
      continue;
    }
    if (*place == '\\' && place + 1 < end_) {
      quoted = true;
      ++place;
    }
    const auto [character, after] = character_at(place);
    if (character < ' ' || character == 0x7F) complaint = "read : found a control character";
    if (const std::string_view plain = before_typesetting(character); !plain.empty() && !quoted) {
      warn_of_typesetting(character, plain);
      spelling += plain;
    } else {
      spelling.append(place, after);
    }
    place = after;
  }
  skip_to(place);
  if (!complaint.empty()) return opaque(complaint);
  if (!quoted && read_number(spelling)) return Token::Atom;
  return name(compilation_.arena.copy(spelling), hash_name(spelling));
}

bool Lexer::read_number(std::string_view spelling) {
  constexpr std::size_t digits_that_fit = 18;
  const auto is_digit = [](char byte) { return byte >= '0' && byte <= '9'; };
  if (spelling.size() <= digits_that_fit &&
      std::all_of(spelling.begin(), spelling.end(), is_digit)) {
    std::int64_t value = 0;
    for (const char digit : spelling) value = value * 10 + (digit - '0');
    make(Syntax::Kind::Integer)->integer = value;
    return true;
  }
  if (spelling.size() == 1) return false;

  const ParsedNumber number =
      parse_number(spelling, language_.exact_decimals ? Decimals::Exact : Decimals::Inexact);
  switch (number.kind) {
    case ParsedNumber::Kind::None: return false;
    case ParsedNumber::Kind::Integer: make(Syntax::Kind::Integer)->integer = number.integer; break;
    case ParsedNumber::Kind::Float: make(Syntax::Kind::Float)->real = number.real; break;
    case ParsedNumber::Kind::Exact:
      make(Syntax::Kind::Exact, compilation_.arena.copy(number.text));
      break;
    case ParsedNumber::Kind::Refused: opaque("read : " + number.text); break;
  }
  return true;
}

Token Lexer::read_quote() {
  const auto [character, after] = character_at(start_);
  const bool splices = character == ',' && *after == '@';
  skip_to(splices ? after + 1 : after);
  if (!language_.has_quotation && character == ',') {
    return opaque("read : found a comma, but the parts of a form need only spaces between them");
  }
  if (!language_.has_quotation) {
    return opaque(
        "read : found a quote mark, but this language has none: write a text as \"hi\" "
        "and a list as (list 1 2)",
        Token::Prefix);
  }
  if (is_curly_single_quote(character)) warn_of_curly_quote(character, '\'');
  std::string_view spelling = "quote";
  if (character == '`') spelling = "quasiquote";
  if (character == ',') spelling = splices ? "unquote-splicing" : "unquote";
  name(spelling, hash_name(spelling));
  return Token::Prefix;
}

Token Lexer::read_beyond_ascii() {
  const auto [character, after] = character_at(start_);
  if (is_curly_single_quote(character)) return read_quote();
  if (is_curly_double_quote(character)) {
    warn_of_curly_quote(character, '"');
    return read_unusual_text(after, true);
  }
  if (character != embedded_object) return read_unusual_word();
  skip_to(after);
  return read_embedded();
}

Token Lexer::read_embedded() {
  const auto found = std::partition_point(
      source_.embedded.begin(), source_.embedded.end(),
      [&](const Source::Embedded& embedded) { return embedded.offset < offset_of(start_); });
  if (found == source_.embedded.end() || found->offset != offset_of(start_)) {
    return opaque("read : a picture stood here, but it was lost when the file became plain text");
  }
  if (!found->picture) return opaque(found->problem);
  std::vector<image::Picture>& pictures = compilation_.module.pictures;
  make(Syntax::Kind::Picture)->integer = std::ssize(pictures);
  pictures.push_back(*found->picture);
  return Token::Atom;
}

void Lexer::warn_of_typesetting(char32_t typeset, std::string_view plain) {
  if (std::exchange(warned_of_typesetting_, true)) return;
  std::string message = "read the typeset character ";
  append_utf8(message, typeset);
  report(compilation_.diagnostics,
         {message + " as " + std::string(plain) + ", and likewise in the rest of the file",
          position_, "it comes with code that is copied from a PDF; type it again for DrRacket",
          Diagnostic::Severity::Warning});
}

void Lexer::warn_of_curly_quote(char32_t curly, char straight) {
  if (std::exchange(warned_, true)) return;
  std::string message = "read the curly quote ";
  append_utf8(message, curly);
  report(compilation_.diagnostics,
         {message + " as " + straight + ", here and in the rest of the file", position_,
          "DrRacket accepts only straight quotes", Diagnostic::Severity::Warning});
}

}  // namespace pupil::reading
