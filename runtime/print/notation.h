// How texts, characters, symbols and functions are written.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace pupil {

// Appends characters in double quotes, with escapes.
void append_quoted(std::string& out, std::u32string_view characters);

// #\a, #\space or #\u0001.
void append_character_literal(std::string& out, char32_t character);

// Adds bars or backslashes to a name that would otherwise read as something else.
void append_symbol_literal(std::string& out, std::string_view name);

// #:key, with bars if it needs them, unless it is to be bare.
void append_keyword(std::string& out, std::string_view name, bool is_bare);

// #"a\n\377".
void append_bytes_literal(std::string& out, std::span<const std::uint8_t> bytes);

// A function's printed form (see Routine) up to a hole, and the hole's index if there is one.
struct CodePiece {
  std::string_view text;
  std::optional<std::size_t> index;
};

// Takes the next piece from the front of `code`.
CodePiece take_hole(std::string_view& code);

}  // namespace pupil
