#pragma once

#include <cstdint>

#include "image/bitmap.h"
#include "image/geometry.h"

namespace pupil::image {

// Gives the colours of a bitmap that has been moved, turned or scaled. Each is the mean of a grid
// of samples, so a bitmap that lands on whole pixels keeps its exact colours, and an enlarged one
// has sharp squares.
class Sampler {
 public:
  // The map takes the unit square to the bitmap's place. Its determinant must not be zero.
  Sampler(const Bitmap& bitmap, const Affine& map);

  [[nodiscard]] std::uint64_t samples_per_pixel() const {
    return static_cast<std::uint64_t>(across_) * static_cast<std::uint64_t>(down_);
  }
  [[nodiscard]] Colour at(int x, int y) const;

 private:
  [[nodiscard]] Colour nearest(Point source) const;

  const Bitmap& bitmap_;
  Affine to_source_;
  int across_;
  int down_;
};

}  // namespace pupil::image
