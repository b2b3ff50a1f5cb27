// The lexer's texts, and its tokens that start with `#`.

#include <algorithm>
#include <cstring>

#include "compiler/reader/characters.h"
#include "compiler/reader/lexer.h"
#include "runtime/builtins/library.h"
#include "runtime/io/literals.h"
#include "runtime/regexps/translation.h"
#include "runtime/unicode.h"

namespace pupil::reading {
namespace {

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
  if (spelling == "#rx#" || spelling == "#px#") return "regular expressions on bytes";
  if (spelling == "#s") return "structures";
  if (spelling == "#u8" || spelling == "#vu8") return "byte vectors";
  if (spelling == "#" && following == '"') return "byte strings";
  if (spelling == "#" && class_of(following) == Byte::Quote) return "syntax objects";
  if (spelling == "#" && class_of(following) == Byte::Open) return "vectors";
  return "";
}

// Why a string cannot follow this prefix, or nothing if it can.
std::string problem_with(std::string_view prefix, std::string_view text) {
  std::u32string characters;
  for (std::size_t i = 0; i < text.size();) characters += decode_utf8(text, i);
  if (prefix != "#") {
    const RegexpSyntax syntax = prefix == "#px" ? RegexpSyntax::Perl : RegexpSyntax::Plain;
    return translate_regexp(characters, syntax).problem;
  }
  const bool fits = std::ranges::all_of(characters, [](char32_t code) { return code <= 0xFF; });
  return fits ? "" : "a byte string cannot hold a character beyond 255";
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

// The lines after #<<END, up to one that is only END.
Token Lexer::read_here_text() {
  const std::string_view rest(start_ + 3, end_);
  const std::size_t line_end = rest.find('\n');
  if (line_end == std::string_view::npos) return Token::UnclosedText;
  const std::string ending = '\n' + std::string(rest.substr(0, line_end));
  for (std::size_t end = rest.find(ending, line_end); end != std::string_view::npos;
       end = rest.find(ending, end + 1)) {
    const std::size_t after = end + ending.size();
    if (after < rest.size() && rest[after] != '\n') continue;
    skip_to(rest.data() + after);
    make(Syntax::Kind::Text, rest.substr(line_end + 1, end - std::min(end, line_end + 1)));
    return Token::Atom;
  }
  return Token::UnclosedText;
}

// A table or a box is a prefix, which the reader completes with the next datum.
Token Lexer::read_constructed(std::string_view prefix, const Builtin& maker) {
  if (prefix == "#&" || *next_ != '"') {
    syntax_ = &compilation_.build.constructed(*make(Syntax::Kind::List), maker);
    return Token::Prefix;
  }
  const Token token = read_unusual_text(next_ + 1, false);
  if (token == Token::UnclosedText || syntax_->kind != Syntax::Kind::Text) return token;
  const std::string problem = problem_with(prefix, syntax_->text());
  if (!problem.empty()) return opaque("read : " + problem);
  const Syntax* text = syntax_;
  syntax_ = &compilation_.build.constructed(*text, maker, {&text, 1});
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
  if (start_[1] == '&' && language_.has_quotation) {
    next_ += 2;
    return read_constructed("#&", Library::instance().get(Vocabulary::Scheme, "box"));
  }
  if (start_[1] == '<' && start_[2] == '<' && language_.has_quotation) return read_here_text();
  return read_hash_word();
}

Token Lexer::read_hash_word() {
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
  if (language_.has_quotation && (following == Byte::Open || following == Byte::DoubleQuote)) {
    const std::string_view maker = maker_of_literal(spelling, following == Byte::Open);
    if (!maker.empty()) {
      return read_constructed(spelling, Library::instance().get(Vocabulary::Racket, maker));
    }
  }
  const bool is_prefix =
      following == Byte::Open || following == Byte::DoubleQuote || following == Byte::Quote;
  const std::string_view notation = foreign_notation(spelling, *place);
  return opaque(
      notation.empty()
          ? "read : " + excerpt_of(spelling) + " has no meaning in this language"
          : "read : " + excerpt_of(spelling) + " starts Racket's notation for " +
                std::string(notation) +
                (language_.has_quotation ? ", which Pupil lacks" : ", which this language lacks"),
      is_prefix && !spelling.starts_with("#:") ? Token::Prefix : Token::Atom);
}

}  // namespace pupil::reading
