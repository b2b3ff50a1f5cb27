#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "image/colour.h"

namespace pupil::image {

// Rows of pixels, top first.
class Bitmap {
 public:
  Bitmap() = default;
  // All transparent. Throws Error past the limits.
  Bitmap(std::int64_t width, std::int64_t height);

  // The memory that a bitmap of this size needs. Throws Error past the limits.
  static std::uint64_t bytes_for(std::int64_t width, std::int64_t height);

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] std::span<Colour> pixels() { return {row(0), row(height_)}; }
  [[nodiscard]] std::span<const Colour> pixels() const { return {row(0), row(height_)}; }
  [[nodiscard]] Colour* row(int y) {
    return reinterpret_cast<Colour*>(bytes_.data()) + std::ptrdiff_t{y} * width_;
  }
  [[nodiscard]] const Colour* row(int y) const {
    return reinterpret_cast<const Colour*>(bytes_.data()) + std::ptrdiff_t{y} * width_;
  }

  bool operator==(const Bitmap& other) const = default;

 private:
  int width_ = 0;
  int height_ = 0;
  // As bytes, which the standard library clears and compares many at a time.
  std::vector<unsigned char> bytes_;
};

// Fills a run of pixels at the speed of memset, which a loop over the four bytes does not reach.
void fill_pixels(Colour* first, std::size_t count, Colour colour);

}  // namespace pupil::image
