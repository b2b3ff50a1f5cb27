// Fits text to a width, for `~a` and its like.
#pragma once

#include <string>

#include "runtime/builtins/shared/parameters.h"

namespace pupil {

struct Filler : String {
  using String::String;
  static constexpr std::string_view description = "a non-empty string";
  static bool accepts(Value value) { return is_text(value) && !text_of(value).empty(); }
};

enum class Alignment : std::uint8_t { Left, Centre, Right };

struct Padding {
  std::size_t least = 0;
  Alignment alignment = Alignment::Left;
  std::u32string_view left = U" ";  // each is repeated, and cut on the side of the text
  std::u32string_view right = U" ";
};

std::u32string pad(Context& context, std::u32string_view text, const Padding& padding);

void define_converters(LibraryBuilder& library);
void define_brief_converters(LibraryBuilder& library);

}  // namespace pupil
