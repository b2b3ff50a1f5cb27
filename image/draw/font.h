// The DejaVu fonts, read from the copies inside the program. Lengths are fractions of the font
// size, and nothing is hinted, so that letters turn and scale as other shapes do.

#pragma once

#include <cstdint>
#include <vector>

#include "image/geometry.h"

namespace pupil::image {

// The three families have one ascent and one descent.
enum class Family : std::uint8_t { Sans, Serif, Mono };

struct Font {
  Family family = Family::Sans;
  bool bold : 1 = false;
  // The upright letters are sheared.
  bool slanted : 1 = false;

  // Bytecode files store these numbers.
  static constexpr unsigned count = 12;
  static Font numbered(unsigned number) {
    return {static_cast<Family>(number / 4), (number & 2U) != 0, (number & 1U) != 0};
  }
  [[nodiscard]] unsigned number() const {
    return static_cast<unsigned>(family) * 4 + (bold ? 2U : 0U) + (slanted ? 1U : 0U);
  }

  friend bool operator==(Font a, Font b) { return a.number() == b.number(); }
};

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
const Glyph& glyph_for(char32_t letter, Font font);

// How far the next letter starts to the right.
double advance_of(char32_t letter, Font font);

}  // namespace pupil::image
