// One form for each piece of geometry, whatever route led to it.
//
// Two routes to the same picture give coordinates that differ by rounding error, and corners that
// come in another order. Either would change a few pixels. So before anything is drawn, points
// move to a grid and polygons start at a fixed corner. Equal geometry is then equal bit for bit,
// the rasteriser needs no tolerance, and equality is transitive.

#pragma once

#include <cstdint>
#include <vector>

#include "image/geometry.h"

namespace pupil::image {

// The nearest 256th of a pixel, which is the rasteriser's own grid. Programs often land exactly
// halfway between two of those, so the tipping point is moved to a place where they do not.
// The value must be less than 2^55 in size.
inline std::int64_t grid_line(double value) {
  const double scaled = value * 256 + 0.5137291;
  // This is the floor, which the oldest x86-64 processors have no instruction for.
  const auto truncated = static_cast<std::int64_t>(scaled);
  return truncated - (scaled < static_cast<double>(truncated) ? 1 : 0);
}

inline double snap(double value) { return static_cast<double>(grid_line(value)) / 256; }
inline Point snap(Point point) { return {snap(point.x), snap(point.y)}; }

// The centre of the pixel that holds the point.
inline Point pixel_centre(Point point) {
  return {static_cast<double>(grid_line(point.x) >> 8) + 0.5,
          static_cast<double>(grid_line(point.y) >> 8) + 0.5};
}

// Drops each point that is the same as the one before it.
void drop_repeats(std::vector<Point>& points, bool closed);

// Drops repeated points, and fixes the direction and, for a closed path, the first point.
void normalise(std::vector<Point>& points, bool closed);

// The ellipse inside the mapped unit square, as a map from the unit circle. Of all the maps that
// give that ellipse, this is the one whose y axis is upright. With `to_pixels`, the sides of the
// box around it run through the centres of pixels.
Affine snapped_ellipse(const Affine& unit_square, bool to_pixels);

}  // namespace pupil::image
