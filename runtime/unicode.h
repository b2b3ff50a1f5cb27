// UTF-8, and the facts about characters that the reader, the printer and the built-ins share.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "runtime/values/value.h"

namespace pupil {

class Heap;

inline constexpr char32_t replacement_character = 0xFFFD;

// Whether a number is a code point and not a surrogate.
constexpr bool is_scalar_value(std::int64_t code) {
  return code >= 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
}

// Decodes the character at `offset`, which must lie within the text, and moves past it. A byte
// that starts no valid sequence is a replacement character.
char32_t decode_utf8(std::string_view text, std::size_t& offset);
std::size_t count_code_points(std::string_view text);

void append_utf8(std::string& out, char32_t character);
void append_utf8(std::string& out, std::u32string_view characters);
std::string to_utf8(std::u32string_view characters);

Value make_text(Heap& heap, std::string_view utf8);
std::string text_to_utf8(Value text);

bool is_letter(char32_t character);
bool is_numeric(char32_t character);
bool is_whitespace(char32_t character);
bool is_upper_case(char32_t character);
bool is_lower_case(char32_t character);
// Whether it leaves a mark when printed.
bool is_graphic(char32_t character);
char32_t to_upper_case(char32_t character);
char32_t to_lower_case(char32_t character);
char32_t to_folded_case(char32_t character);

// By Unicode's full mappings, under which ß becomes SS and a sigma's form depends on its place.
enum class LetterCase : std::uint8_t { Upper, Lower, Folded };
std::u32string in_case(LetterCase letter_case, std::u32string_view characters);

// The names in `#\space` and the like. A character without one has the empty name.
std::optional<char32_t> character_named(std::string_view name);
std::string_view name_of_character(char32_t character);

}  // namespace pupil
