// DejaVu Sans, read from the copy inside the program. Lengths are fractions of the font size, and
// nothing is hinted, so that letters turn and scale as other shapes do.

#pragma once

#include <vector>

#include "image/geometry.h"

namespace pupil::image {

// A piece of a letter's outline: a quadratic curve from where the last one ended.
struct Curve {
  Point control;
  Point end;
};

struct Glyph {
  double advance = 0;
  // Closed loops, about an origin at the left of the baseline. Each starts where it ends.
  std::vector<std::vector<Curve>> contours;
};

inline constexpr double font_ascent = 1901.0 / 2048;
inline constexpr double font_descent = 483.0 / 2048;

// A letter that the font lacks is a box around its number, so that different texts never look
// alike. The reference lasts until the next call.
const Glyph& glyph_for(char32_t letter);

// How far the next letter starts to the right.
double advance_of(char32_t letter);

}  // namespace pupil::image
