#pragma once

#include <cstdint>

namespace pupil::image {

// The components are not multiplied by the alpha.
struct Colour {
  std::uint8_t red;
  std::uint8_t green;
  std::uint8_t blue;
  std::uint8_t alpha;

  friend bool operator==(const Colour&, const Colour&) = default;
};

inline constexpr Colour black{0, 0, 0, 255};
inline constexpr Colour transparent{0, 0, 0, 0};

// Divides a product of two bytes by 255, to the nearest.
constexpr std::uint8_t scale_down(unsigned product) {
  return static_cast<std::uint8_t>((product + 127) / 255);
}

// What shows when `top` is painted over `bottom`.
constexpr Colour over(Colour top, Colour bottom) {
  if (top.alpha == 0) return bottom;
  if (top.alpha == 255 || bottom.alpha == 0) return top;
  const unsigned top_weight = top.alpha * 255U;
  const unsigned bottom_weight = bottom.alpha * (255U - top.alpha);
  const unsigned total = top_weight + bottom_weight;
  const auto mix = [&](std::uint8_t above, std::uint8_t below) {
    if (above == below) return above;
    return static_cast<std::uint8_t>((above * top_weight + below * bottom_weight + total / 2) /
                                     total);
  };
  return {mix(top.red, bottom.red), mix(top.green, bottom.green), mix(top.blue, bottom.blue),
          scale_down(total)};
}

}  // namespace pupil::image
