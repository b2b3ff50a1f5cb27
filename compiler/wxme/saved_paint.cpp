#include "compiler/wxme/saved_paint.h"

#include <algorithm>
#include <cmath>

#include "image/named_colours.h"

namespace pupil::wxme {
namespace {

// 2htdp/image knows these too.
constexpr auto further_colours = std::to_array<image::NamedColour>({
    {"lightbrown", {183, 111, 87, 255}},
    {"mediumbrown", {132, 60, 36, 255}},
    {"darkbrown", {81, 9, 0, 255}},
    {"mediumcyan", {0, 255, 255, 255}},
    {"mediumgray", {190, 190, 190, 255}},
    {"mediumgreen", {0, 255, 0, 255}},
    {"lightorange", {255, 216, 51, 255}},
    {"mediumorange", {255, 165, 0, 255}},
    {"mediumpink", {255, 192, 203, 255}},
    {"darkpink", {204, 141, 152, 255}},
    {"lightpurple", {211, 83, 255, 255}},
    {"darkpurple", {109, 0, 189, 255}},
    {"lightred", {255, 102, 102, 255}},
    {"mediumred", {255, 0, 0, 255}},
    {"lightturquoise", {155, 155, 255, 255}},
    {"mediumyellow", {255, 255, 0, 255}},
    {"darkyellow", {204, 204, 0, 255}},
    {"lightgoldenrod", {255, 216, 83, 255}},
});

// Case, spaces and hyphens make no difference to a name.
bool same_name(std::string_view a, std::string_view b) {
  const auto take = [](std::string_view& name) {
    name.remove_prefix(std::min(name.find_first_not_of(" -"), name.size()));
    if (name.empty()) return 0;
    const int letter = name.front() | 0x20;
    name.remove_prefix(1);
    return letter;
  };
  while (!a.empty() || !b.empty()) {
    if (take(a) != take(b)) return false;
  }
  return true;
}

image::Colour colour_named(std::string_view name) {
  constexpr std::size_t longest = 40;
  if (name.size() > longest) return image::black;
  // These two differ from their namesakes with a space.
  if (name.find(' ') == std::string_view::npos) {
    if (same_name(name, "cadetblue")) return {95, 158, 160, 255};
    if (same_name(name, "cornflowerblue")) return {100, 149, 237, 255};
  }
  for (const image::NamedColour& known : image::named_colours) {
    if (same_name(name, known.name)) return known.colour;
  }
  for (const image::NamedColour& known : further_colours) {
    if (same_name(name, known.name)) return known.colour;
  }
  return image::black;
}

std::uint8_t byte_of(Datum number) {
  return static_cast<std::uint8_t>(std::lround(std::clamp(number.number(), 0.0, 255.0)));
}

}  // namespace

image::Colour saved_colour(Datum colour) {
  if (colour.kind() == Datum::Kind::Text || colour.kind() == Datum::Kind::Word) {
    return colour_named(colour.spelling());
  }
  if (colour.tag() != "color") reject_shape("a colour is missing");
  return {byte_of(colour[1]), byte_of(colour[2]), byte_of(colour[3]),
          colour.size() > 4 ? byte_of(colour[4]) : std::uint8_t{255}};
}

image::Paint saved_outline(Datum colour) {
  if (colour.tag() != "pen") return {saved_colour(colour), image::Style::Outline};
  return {saved_colour(colour[1]), image::Style::Pen,
          std::max<std::uint8_t>(byte_of(colour[2]), 1)};
}

image::Paint saved_paint(Datum mode, Datum colour) {
  if (mode.is_word("outline")) return saved_outline(colour);
  image::Colour fill = saved_colour(colour);
  if (!mode.is_word("solid")) fill.alpha = image::scale_down(unsigned{fill.alpha} * byte_of(mode));
  return {fill, image::Style::Solid};
}

}  // namespace pupil::wxme
