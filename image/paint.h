#pragma once

#include <cstdint>

#include "image/colour.h"

namespace pupil::image {

enum class Style : std::uint8_t {
  Solid,
  // One pixel wide at any scale, through the centres of pixels, so that it is crisp.
  Outline,
  // As wide as the pen, and scaled with the picture. Only pasted pictures have it.
  Pen,
};

struct Paint {
  Colour colour = black;
  Style style = Style::Solid;
  std::uint8_t pen_width = 0;

  friend bool operator==(const Paint&, const Paint&) = default;
};

}  // namespace pupil::image
