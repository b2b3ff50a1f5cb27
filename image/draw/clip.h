#pragma once

#include <vector>

#include "image/geometry.h"

namespace pupil::image {

// The convex region through which a cropped part shows.
class Clip {
 public:
  // The mapped unit square, as far as it lies inside `outer`, which may be null.
  Clip(const Affine& map, const Clip* outer);

  // Snapped and normalised. With fewer than three, nothing shows.
  [[nodiscard]] const std::vector<Point>& corners() const { return corners_; }

 private:
  // Inner clips are cut from these, so that the order of two crops leaves no trace in rounding.
  std::vector<Point> exact_;
  std::vector<Point> corners_;
};

}  // namespace pupil::image
