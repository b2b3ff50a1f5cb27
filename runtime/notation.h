// How texts, characters and symbols are written so that the reader gives them back.
#pragma once

#include <string>
#include <string_view>

namespace pupil {

// Appends characters in double quotes, with escapes.
void append_quoted(std::string& out, std::u32string_view characters);

// #\a, #\space or #\u0001.
void append_character_literal(std::string& out, char32_t character);

// Adds bars or backslashes to a name that would otherwise read as something else.
void append_symbol_literal(std::string& out, std::string_view name);

}  // namespace pupil
