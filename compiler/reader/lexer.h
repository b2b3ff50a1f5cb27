// Splits a source into tokens, and makes the Syntax of each.
//
// A token that is wrong in itself, such as `#foo` or a text with an unknown escape, is not reported
// here. It becomes an Opaque datum that holds the complaint, so it is harmless after `#;`, and
// elsewhere it spoils only the form that it stands in.
#pragma once

#include <string>

#include "compiler/compilation.h"
#include "compiler/reader/characters.h"

namespace pupil::reading {

enum class Token : std::uint8_t {
  Atom,
  LongText,  // an Atom that is a text of several lines
  Open,      // the syntax is a List or Vector that has no items yet
  Close,     // has no syntax
  Prefix,    // the syntax is a Name such as `quote`, or a Constructed or Opaque that takes in the
             // next datum
  DatumComment,  // `#;`
  Dot,           // the syntax is what it stands for if it is misplaced
  UnclosedText,
  UnclosedComment,
  End,
};

// A place in the source.
struct Mark {
  std::uint32_t offset = 0;
  std::uint32_t line = 1;
  std::uint32_t column = 1;
};

class Lexer {
 public:
  Lexer(Compilation& compilation, std::uint32_t file, Language language);

  // Words and brackets, with only spaces before them, are nearly all of a program.
  Token next() {
    const char* place = next_;
    while (*place == ' ') ++place;
    next_ = place;
    const Byte kind = class_of(*place);
    if (!is_common(kind)) return next_uncommon();
    start_token();
    return read_common(kind);
  }
  // Of the token just read.
  Syntax* syntax() const { return syntax_; }
  Mark start() const { return {offset_of(start_), position_.line, position_.column}; }

  std::uint32_t offset() const { return offset_of(next_); }
  void seek(Mark mark);
  // Moves forward, counting lines and columns.
  void skip_to(const char* place);
  // Moves to the next token. Returns false if a block comment never ends, and stays before it.
  bool skip_comments();
  Mark here() const { return {offset(), line_, column_of(next_)}; }

 private:
  std::uint32_t offset_of(const char* place) const {
    return static_cast<std::uint32_t>(place - begin_);
  }
  std::uint32_t column_of(const char* place) const { return offset_of(place) - column_base_ + 1; }
  // The character at a place, and the place after it.
  std::pair<char32_t, const char*> character_at(const char* place) const;
  bool ends_token(const char* place) const;

  static bool is_common(Byte kind) {
    return kind <= Byte::Numeric || kind == Byte::Open || kind == Byte::Close;
  }
  void start_token() {
    start_ = next_;
    position_.line = line_;
    position_.column = column_of(next_);
  }
  Token read_common(Byte kind) {
    if (kind <= Byte::Numeric) return read_word();
    ++next_;
    if (kind == Byte::Close) return Token::Close;
    make(Syntax::Kind::List)->bracket = *start_;
    return Token::Open;
  }
  Token next_uncommon();

  Syntax* make(Syntax::Kind kind) {
    syntax_ = compilation_.arena.make<Syntax>();
    syntax_->kind = kind;
    syntax_->position = position_;
    syntax_->begin = offset_of(start_);
    syntax_->end = offset();
    return syntax_;
  }
  Syntax* make(Syntax::Kind kind, std::string_view text);
  Token opaque(std::string_view complaint, Token token = Token::Atom);

  bool skip_block_comment();
  Token read_word();
  Token read_unusual_word();
  Token name(std::string_view spelling, std::uint32_t hash);
  bool read_number(std::string_view spelling);
  Token read_quote();
  Token read_beyond_ascii();
  Token read_embedded();
  void warn_of_typesetting(char32_t typeset, std::string_view plain);
  void warn_of_curly_quote(char32_t curly, char straight);

  // In lexer_literals.cpp.
  Token read_text();
  Token read_unusual_text(const char* content, bool curly);
  Token read_hash();
  Token read_hash_word();
  Token read_here_text();
  Token read_constructed(std::string_view prefix, const Builtin& maker);
  Token read_character();

  Compilation& compilation_;
  const Source& source_;
  const LanguageRecord& language_;
  const char* const begin_;
  const char* const end_;

  const char* next_;
  std::uint32_t line_ = 1;
  // The offset at which the line would start if all its characters so far were one byte long.
  std::uint32_t column_base_ = 0;

  const char* start_;
  Position position_;
  Syntax* syntax_ = nullptr;
  bool warned_ = false;
  bool warned_of_typesetting_ = false;
};

}  // namespace pupil::reading
