#pragma once

#include <cstdint>

#include "image/colour.h"

namespace pupil::image {

enum class Style : std::uint8_t {
  Solid,
  // One pixel wide at any scale, through the centres of pixels, so that it is crisp.
  Outline,
  // As wide as the pen, and scaled with the picture. A width of 0 is one pixel at any scale.
  Pen,
};

// Bytecode files store the values of these enumerations.
enum class Dash : std::uint8_t { Solid, Dot, LongDash, ShortDash, DotDash };
enum class Cap : std::uint8_t { Round, Projecting, Butt };
enum class Join : std::uint8_t { Round, Bevel, Miter };

// How a pen draws along a line, at its ends and at its corners.
struct Stroke {
  Dash dash = Dash::Solid;
  Cap cap = Cap::Round;
  Join join = Join::Round;

  friend bool operator==(const Stroke&, const Stroke&) = default;
};

struct Paint {
  Colour colour = black;
  Style style = Style::Solid;
  std::uint8_t pen_width = 0;
  Stroke stroke = {};

  friend bool operator==(const Paint&, const Paint&) = default;
};

}  // namespace pupil::image
