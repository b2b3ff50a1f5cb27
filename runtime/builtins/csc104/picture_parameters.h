// The kinds of argument that picture and colour built-ins ask for.
#pragma once

#include "image/colour.h"
#include "runtime/builtins/shared/parameters.h"

namespace pupil {
inline namespace parameter {

struct Image : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "an image";
  static bool accepts(Value value) { return is_picture(value); }
  const image::Picture& picture() const { return picture_of(value); }
};

struct Percentage : Number {
  using Number::Number;
  static constexpr std::string_view description = "a number from 0 to 100";
  static bool accepts(Context& context, Value value);
};

struct Colour : Argument {
  using Argument::Argument;
  static constexpr std::string_view description =
      "a colour (a list of three or four numbers from 0 to 100)";
  static bool accepts(Context& context, Value value);
  image::Colour bytes() const;
};

}  // namespace parameter

// The list of percentages for a colour, with or without its opacity.
Value make_colour(Context& context, image::Colour colour, bool with_opacity);

}  // namespace pupil
