#pragma once

#include <span>
#include <string_view>

#include "compiler/names.h"
#include "runtime/position.h"

namespace pupil {

// What the reader makes of source text: one datum, and where it stands. It lives in the arena.
struct Syntax {
  enum class Kind : std::uint8_t {
    Name,       // `name`
    Boolean,    // `integer` is 0 or 1
    Integer,    // `integer`, which fits a fixnum
    Float,      // `real`
    Exact,      // `text()` is any other exact number: "n" or "n/d", decimal, in lowest terms
    Character,  // `integer` is its code point
    Text,       // `text()`, in UTF-8, with its escapes decoded
    List,       // `items()`; if `dotted`, the last is the tail. 'x is read as (quote x).
    Vector,     // `items()`
    Picture,    // `integer` is an index into Module::pictures
    Keyword,    // `text()` is its name, without the #:
    // A literal that a built-in makes as the program loads, such as a regular expression. The first
    // of `items()` is an Integer, the built-in's index, and the others are its arguments, as data.
    Constructed,
    Opaque,  // `text()` says what it is: an unknown snip, or notation that Pupil lacks
  };

  Kind kind = Kind::List;
  bool dotted = false;
  char bracket = '(';
  std::uint32_t size = 0;  // of the items or the text
  Position position;
  std::uint32_t begin = 0;  // its bytes in the text of position.file
  std::uint32_t end = 0;
  union {
    std::int64_t integer = 0;
    double real;
    Name* name;
    const char* characters;
    const Syntax* const* children;
  };

  bool is_name() const { return kind == Kind::Name; }
  bool is_name(std::string_view spelling) const { return is_name() && name->text == spelling; }
  bool is_keyword() const { return kind == Kind::Keyword; }
  bool is_keyword(std::string_view spelling) const { return is_keyword() && text() == spelling; }
  bool is_list() const { return kind == Kind::List && !dotted; }
  bool is_headed_by(std::string_view spelling) const {
    return kind == Kind::List && size > 0 && children[0]->is_name(spelling);
  }
  std::string_view text() const { return {characters, size}; }
  std::span<const Syntax* const> items() const { return {children, size}; }
  const Syntax& operator[](std::size_t index) const { return *children[index]; }
};

using SyntaxSpan = std::span<const Syntax* const>;

}  // namespace pupil
