// The kinds of argument that picture and colour built-ins ask for.
#pragma once

#include <cmath>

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

struct Angle : Number {
  using Number::Number;
  static constexpr std::string_view description = "a number of degrees";
  static bool accepts(Context& context, Value value) {
    return Number::accepts(context, value) && std::isfinite(to_double(value));
  }
};

struct FontSize : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "a font size (an integer from 1 to 255)";
  static bool accepts(Value value) {
    return value.is_fixnum() && value.as_fixnum() >= 1 && value.as_fixnum() <= 255;
  }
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

template <typename Join>
image::Picture join_all(Context& context, Rest<Image> images, Join join) {
  // Making a node and freeing it takes about as long as this many calls.
  constexpr std::uint64_t node_cost = 4;
  context.charge(images.size() * node_cost);
  image::Picture all;
  for (const Value image : images) all = join(all, picture_of(image));
  return all;
}

// The list of percentages for a colour, with or without its opacity.
Value make_colour(Context& context, image::Colour colour, bool with_opacity);

}  // namespace pupil
