#include "image/bitmap.h"

#include <array>
#include <cstring>
#include <string>

#include "image/error.h"
#include "image/limits.h"

namespace pupil::image {

Bitmap::Bitmap(std::int64_t width, std::int64_t height)
    : width_(static_cast<int>(width)),
      height_(static_cast<int>(height)),
      bytes_(bytes_for(width, height)) {}

std::uint64_t Bitmap::bytes_for(std::int64_t width, std::int64_t height) {
  if (width < 0 || height < 0 || width > limits::drawn_side || height > limits::drawn_side ||
      width * height > limits::pixels) {
    throw Error("an image of " + std::to_string(width) + "×" + std::to_string(height) +
                " pixels is too large: the limit is " + std::to_string(limits::pixels) +
                " pixels, and " + std::to_string(limits::drawn_side) + " on a side");
  }
  return static_cast<std::uint64_t>(width * height) * sizeof(Colour);
}

void fill_pixels(Colour* first, std::size_t count, Colour colour) {
  constexpr std::size_t step = 8;
  if (count >= step) {
    std::array<Colour, step> block{};
    block.fill(colour);
    for (; count >= step; count -= step, first += step) std::memcpy(first, &block, sizeof block);
  }
  for (; count > 0; --count) *first++ = colour;
}

}  // namespace pupil::image
