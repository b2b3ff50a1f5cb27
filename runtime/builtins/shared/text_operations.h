// Work on texts that the languages share. All of it is charged.
#pragma once

#include "runtime/builtins/shared/bounds.h"
#include "runtime/numbers/parse.h"

namespace pupil {

inline constexpr std::size_t characters_per_unit = 4;

// A text whose characters the caller writes.
inline Value allocate_text(Context& context, std::size_t size) {
  afford_many(context, size, sizeof(char32_t), characters_per_unit);
  return allocate_object(context.heap, Kind::Text, size);
}

inline Value copy_text(Context& context, std::span<const char32_t> characters) {
  const Value text = allocate_text(context, characters.size());
  std::copy(characters.begin(), characters.end(), text_data(text));
  return text;
}

// The characters of the first argument, between the optional bounds from `position` on.
inline std::span<char32_t> text_part(const Call& call, std::size_t position) {
  const Value text = call.arguments[0];
  return checked_part(call, position, std::span(text_data(text), text_of(text).size()));
}

inline Value characters_to_list(Context& context, std::span<const char32_t> characters) {
  afford_pairs(context, characters.size());
  ListBuilder list(context.heap);
  for (const char32_t character : characters) list.add(Value::character(character));
  return list.finish();
}

Value concatenate_texts(Context& context, std::span<const Value> texts,
                        std::u32string_view separator = {});

// Negative, zero or positive, by code point.
int compare_texts(Context& context, Value left, Value right);

// The first index from `start` at which `needle` stands, or npos.
std::size_t find_text(Context& context, std::u32string_view text, std::u32string_view needle,
                      std::size_t start = 0);

Value upper_case_text(Context& context, std::u32string_view characters);
Value lower_case_text(Context& context, std::u32string_view characters);
Value folded_case_text(Context& context, std::u32string_view characters);
// Negative, zero or positive.
int compare_ignoring_case(Context& context, std::u32string_view left, std::u32string_view right);

// UTF-8 for a name or a notation.
std::string encode_text(Context& context, Value text);

Value number_to_text(Context& context, Value number, int radix = 10);
// The number that the first argument spells, or #false.
Value text_to_number(const Call& call, Decimals decimals, int radix = 10);

// The character whose code point the first argument is.
char32_t checked_code_point(const Call& call);

}  // namespace pupil
