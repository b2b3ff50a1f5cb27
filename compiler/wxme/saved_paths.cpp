#include "compiler/wxme/saved_paths.h"

#include "compiler/wxme/saved_paint.h"
#include "image/shapes.h"
#include "image/teachpack/paths.h"

namespace pupil::wxme {
namespace {

using image::Affine;
using image::Placed;
using image::Point;

// The fields of a `pulled-point` are pull, angle, x, y, pull and angle: arriving, then leaving.
image::Corner saved_corner(Datum point) {
  if (point.tag() != "pulled-point") return {saved_point(point)};
  return {saved_point(point),
          {point[2].number(), point[1].number()},
          {point[6].number(), point[5].number()}};
}

}  // namespace

Point saved_point(Datum point) {
  if (point.tag() == "point") return {point[1].number(), point[2].number()};
  if (point.tag() != "pulled-point") reject_shape("a point is missing");
  return {point[3].number(), point[4].number()};
}

// Points, mode, colour.
Placed saved_polygon(Datum polygon, Resources& resources) {
  std::vector<image::Corner> corners;
  for (std::size_t i = 0; i < polygon[1].size(); ++i)
    corners.push_back(saved_corner(polygon[1][i]));
  if (corners.empty()) return {};
  const Placed shape = image::polygon(corners, saved_paint(polygon[2], polygon[3]), resources);
  // The empty picture is saved as a polygon with no size.
  return shape.picture.width() == 0 && shape.picture.height() == 0 ? Placed{} : shape;
}

// Width, height, anti-clockwise angle, mode, colour, and in newer files the angle of a wedge.
Placed saved_ellipse(Datum ellipse, Resources& resources) {
  const Point size{ellipse[1].number(), ellipse[2].number()};
  if (size.x < 0 || size.y < 0) reject_shape("a size is negative");
  const Affine turn = Affine::rotation(-ellipse[3].number());
  const image::Paint paint = saved_paint(ellipse[4], ellipse[5]);
  if (ellipse.size() <= 6 || ellipse[6].is_word("#f")) {
    return transformed({oval(size.x, size.y, paint), size * -0.5}, turn, resources);
  }
  return wedge(turn * Affine::scaling(size.x / 2, size.y / 2),
               std::clamp(ellipse[6].number(), 0.0, 360.0), paint, resources);
}

// Start, end, colour.
Placed saved_line(Datum line, Resources& resources) {
  return segment({saved_point(line[1]), saved_point(line[2])}, saved_ink(line[3]), resources);
}

// Start, angle, pull, end, angle, pull, mode (in newer files), colour.
Placed saved_curve(Datum curve, Resources& resources) {
  const Datum colour = curve[curve.size() > 8 ? 8 : 7];
  const bool filled = curve.size() > 8 && !curve[7].is_word("outline");
  return segment(image::curve_points(saved_point(curve[1]), {curve[2].number(), curve[3].number()},
                                     saved_point(curve[4]), {curve[5].number(), curve[6].number()}),
                 filled ? saved_paint(curve[7], colour) : saved_ink(colour), resources);
}

}  // namespace pupil::wxme
