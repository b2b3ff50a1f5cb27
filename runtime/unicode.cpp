#include "runtime/unicode.h"

#include <unicase.h>
#include <unictype.h>
#include <utf8proc.h>

#include <array>
#include <cstdlib>
#include <memory>
#include <new>
#include <vector>

#include "runtime/values/objects.h"

namespace pupil {
namespace {

struct NamedCharacter {
  std::string_view name;
  char32_t character;
};

// A character prints as the first of its names.
constexpr auto named_characters = std::to_array<NamedCharacter>({
    {"space", ' '},
    {"newline", '\n'},
    {"tab", '\t'},
    {"return", '\r'},
    {"nul", 0},
    {"backspace", '\b'},
    {"vtab", '\v'},
    {"page", '\f'},
    {"rubout", 0x7F},
    {"linefeed", '\n'},
    {"null", 0},
    {"delete", 0x7F},
});

// These are read, but print as codes, which every Scheme takes.
constexpr auto other_names = std::to_array<NamedCharacter>({
    {"alarm", '\a'},
    {"escape", 0x1B},
    {"altmode", 0x1B},
});

constexpr bool is_ascii(char32_t character) { return character < 0x80; }

utf8proc_category_t category_of(char32_t character) {
  return utf8proc_category(static_cast<utf8proc_int32_t>(character));
}

bool in_categories(char32_t character, utf8proc_category_t first, utf8proc_category_t last) {
  const utf8proc_category_t category = category_of(character);
  return category >= first && category <= last;
}

}  // namespace

char32_t decode_utf8(std::string_view text, std::size_t& offset) {
  const auto* bytes = reinterpret_cast<const utf8proc_uint8_t*>(text.data()) + offset;
  if (is_ascii(*bytes)) {
    ++offset;
    return *bytes;
  }
  utf8proc_int32_t code = 0;
  const auto available = static_cast<utf8proc_ssize_t>(text.size() - offset);
  const utf8proc_ssize_t length = utf8proc_iterate(bytes, available, &code);
  offset += length > 0 ? static_cast<std::size_t>(length) : 1;
  return length > 0 ? static_cast<char32_t>(code) : replacement_character;
}

std::size_t count_code_points(std::string_view text) {
  std::size_t count = 0;
  for (std::size_t offset = 0; offset < text.size(); ++count) decode_utf8(text, offset);
  return count;
}

void append_utf8(std::string& out, char32_t character) {
  if (is_ascii(character)) {
    out += static_cast<char>(character);
    return;
  }
  if (!is_scalar_value(character)) character = replacement_character;
  std::array<utf8proc_uint8_t, 4> bytes{};
  const auto length = utf8proc_encode_char(static_cast<utf8proc_int32_t>(character), bytes.data());
  out.append(bytes.begin(), bytes.begin() + length);
}

void append_utf8(std::string& out, std::u32string_view characters) {
  for (const char32_t character : characters) append_utf8(out, character);
}

std::string to_utf8(std::u32string_view characters) {
  std::string out;
  out.reserve(characters.size());
  append_utf8(out, characters);
  return out;
}

Value make_text(Heap& heap, std::string_view utf8) {
  const Value text = allocate_object(heap, Kind::Text, count_code_points(utf8));
  char32_t* next = text_data(text);
  for (std::size_t offset = 0; offset < utf8.size();) *next++ = decode_utf8(utf8, offset);
  return text;
}

std::string text_to_utf8(Value text) { return to_utf8(text_of(text)); }

bool is_letter(char32_t character) {
  if (is_ascii(character)) return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
  return uc_is_property_alphabetic(character);
}

bool is_numeric(char32_t character) {
  if (is_ascii(character)) return character >= '0' && character <= '9';
  return in_categories(character, UTF8PROC_CATEGORY_ND, UTF8PROC_CATEGORY_NO);
}

bool is_whitespace(char32_t character) {
  constexpr char32_t next_line = 0x85;
  if (is_ascii(character)) return character == ' ' || (character >= '\t' && character <= '\r');
  return character == next_line ||
         in_categories(character, UTF8PROC_CATEGORY_ZS, UTF8PROC_CATEGORY_ZP);
}

bool is_upper_case(char32_t character) {
  if (is_ascii(character)) return character >= 'A' && character <= 'Z';
  return uc_is_property_uppercase(character);
}

bool is_lower_case(char32_t character) {
  if (is_ascii(character)) return character >= 'a' && character <= 'z';
  return uc_is_property_lowercase(character);
}

bool is_graphic(char32_t character) {
  if (is_ascii(character)) return character > ' ' && character != 0x7F;
  return in_categories(character, UTF8PROC_CATEGORY_LU, UTF8PROC_CATEGORY_SO);
}

char32_t to_upper_case(char32_t character) {
  if (is_ascii(character)) return is_lower_case(character) ? character - ('a' - 'A') : character;
  return uc_toupper(character);
}

char32_t to_lower_case(char32_t character) {
  if (is_ascii(character)) return is_upper_case(character) ? character + ('a' - 'A') : character;
  return uc_tolower(character);
}

char32_t to_folded_case(char32_t character) {
  if (is_ascii(character)) return to_lower_case(character);
  const std::u32string folded = in_case(LetterCase::Folded, {&character, 1});
  return folded.size() == 1 ? folded[0] : character;
}

std::u32string in_case(LetterCase letter_case, std::u32string_view characters) {
  const auto convert = letter_case == LetterCase::Upper   ? u32_toupper
                       : letter_case == LetterCase::Lower ? u32_tolower
                                                          : u32_casefold;
  const std::vector<std::uint32_t> codes(characters.begin(), characters.end());
  std::size_t size = 0;
  const std::unique_ptr<std::uint32_t, void (*)(void*)> converted(
      convert(codes.data(), codes.size(), /*iso639_language=*/nullptr, /*nf=*/nullptr,
              /*resultbuf=*/nullptr, &size),
      std::free);
  if (!converted) throw std::bad_alloc();
  return {converted.get(), converted.get() + size};
}

std::optional<char32_t> character_named(std::string_view name) {
  for (const NamedCharacter& entry : named_characters) {
    if (entry.name == name) return entry.character;
  }
  for (const NamedCharacter& entry : other_names) {
    if (entry.name == name) return entry.character;
  }
  return std::nullopt;
}

std::string_view name_of_character(char32_t character) {
  for (const NamedCharacter& entry : named_characters) {
    if (entry.character == character) return entry.name;
  }
  return {};
}

}  // namespace pupil
