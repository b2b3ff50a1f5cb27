// 2htdp/image's polygons, lines and curves. Each lies where its points say. Angles are in degrees,
// anti-clockwise.

#pragma once

#include <span>
#include <vector>

#include "image/compose.h"
#include "image/paint.h"
#include "image/resources.h"

namespace pupil::image {

// How a curve leaves or reaches a point: at what angle, and for what share of the way to its other
// end it tries to keep that angle.
struct Pull {
  double angle = 0;
  double strength = 0;
};

// The angles are measured from the straight sides.
struct Corner {
  Point point;
  Pull arriving = {};
  Pull leaving = {};
};

// The box fits the corners, though pulled sides may bulge out of it. There must be a corner.
Placed polygon(std::span<const Corner> corners, Paint paint, Resources& resources);

// A slice of the mapped unit circle, which starts at its x axis.
Placed wedge(const Affine& from_circle, double degrees, Paint paint, Resources& resources);

// A line through the points, whose box has one more pixel to the right and below.
Placed segment(std::vector<Point> points, Paint paint, Resources& resources);

// The angles are measured from the x axis.
std::vector<Point> curve_points(Point start, Pull leaving, Point end, Pull arriving);

// The box around the ink of a line through the points.
Box ink_box(std::span<const Point> points, Paint paint);

}  // namespace pupil::image
