#include "compiler/wxme/saved_paint.h"

#include <algorithm>
#include <cmath>

#include "image/teachpack/names.h"

namespace pupil::wxme {
namespace {

std::uint8_t byte_of(Datum number) {
  return static_cast<std::uint8_t>(std::lround(std::clamp(number.number(), 0.0, 255.0)));
}

// An unknown word stands for the first choice.
template <typename Choice>
Choice choice(std::span<const std::string_view> names, Datum word) {
  const auto found = std::find(names.begin(), names.end(), word.spelling());
  return static_cast<Choice>(found == names.end() ? 0 : found - names.begin());
}

}  // namespace

image::Colour saved_colour(Datum colour) {
  if (colour.kind() == Datum::Kind::Text || colour.kind() == Datum::Kind::Word) {
    return image::colour_named(colour.spelling()).value_or(image::black);
  }
  if (colour.tag() != "color") reject_shape("a colour is missing");
  return {byte_of(colour[1]), byte_of(colour[2]), byte_of(colour[3]),
          colour.size() > 4 ? byte_of(colour[4]) : std::uint8_t{255}};
}

image::Paint saved_outline(Datum colour) {
  if (colour.tag() != "pen") return {saved_colour(colour), image::Style::Outline};
  return {saved_colour(colour[1]),
          image::Style::Pen,
          byte_of(colour[2]),
          {choice<image::Dash>(image::dash_names, colour[3]),
           choice<image::Cap>(image::cap_names, colour[4]),
           choice<image::Join>(image::join_names, colour[5])}};
}

image::Paint saved_ink(Datum colour) {
  return colour.tag() == "pen" ? saved_outline(colour)
                               : image::Paint{saved_colour(colour), image::Style::Pen};
}

image::Paint saved_paint(Datum mode, Datum colour) {
  if (mode.is_word("outline")) return saved_outline(colour);
  image::Colour fill = saved_colour(colour);
  if (!mode.is_word("solid")) fill.alpha = image::scale_down(unsigned{fill.alpha} * byte_of(mode));
  return {fill, image::Style::Solid};
}

}  // namespace pupil::wxme
