#include "compiler/wxme/saved_paths.h"

#include "compiler/wxme/saved_paint.h"
#include "image/shapes.h"

namespace pupil::wxme {
namespace {

using image::Affine;
using image::Placed;
using image::Point;

constexpr int pieces_of_curve = 32;
constexpr int pieces_of_arc = 128;
constexpr std::uint64_t point_cost = 10;

Placed placed_path(std::vector<Point> points, bool closed, image::Paint paint,
                   image::Budget& budget) {
  if (points.empty()) return {};
  budget.require_memory(points.size() * sizeof(Point));
  const image::Box box = image::Box::around(points);
  return {image::path(std::move(points), closed, paint), box.top_left()};
}

// Adds the points between the ends of a cubic curve, whose handles are given from those ends.
void add_curve(std::vector<Point>& points, Point start, Point start_handle, Point end,
               Point end_handle) {
  for (int piece = 1; piece < pieces_of_curve; ++piece) {
    const double t = static_cast<double>(piece) / pieces_of_curve;
    const double s = 1 - t;
    points.push_back(start * (s * s * s) + (start + start_handle) * (3 * s * s * t) +
                     (end + end_handle) * (3 * s * t * t) + end * (t * t * t));
  }
}

// The fields of a `pulled-point` are pull, angle, x, y, pull and angle: arriving, then leaving.
Point handle_of(Datum point, std::size_t pull_field, Point chord) {
  if (point.tag() != "pulled-point") return {};
  const double pull = point[pull_field].number();
  return pull == 0 ? Point{}
                   : Affine::rotation(point[pull_field + 1].number()).vector(chord) * pull;
}

}  // namespace

Point saved_point(Datum point) {
  if (point.tag() == "point") return {point[1].number(), point[2].number()};
  if (point.tag() != "pulled-point") reject_shape("a point is missing");
  return {point[3].number(), point[4].number()};
}

// Points, mode, colour.
Placed saved_polygon(Datum polygon, image::Budget& budget) {
  const Datum corners = polygon[1];
  budget.charge(corners.size() * point_cost);
  std::vector<Point> points;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Datum next = corners[(i + 1) % corners.size()];
    const Point start = saved_point(corners[i]);
    const Point end = saved_point(next);
    const Point leaving = handle_of(corners[i], 5, end - start);
    const Point arriving = handle_of(next, 1, start - end);
    points.push_back(start);
    if (leaving == Point{} && arriving == Point{}) continue;
    budget.charge(pieces_of_curve * point_cost);
    add_curve(points, start, leaving, end, arriving);
  }
  return placed_path(std::move(points), true, saved_paint(polygon[2], polygon[3]), budget);
}

// Width, height, anti-clockwise angle, mode, colour, and in newer files the angle of a wedge.
Placed saved_ellipse(Datum ellipse, image::Budget& budget) {
  const Point size{ellipse[1].number(), ellipse[2].number()};
  if (size.x < 0 || size.y < 0) reject_shape("a size is negative");
  const Affine turn = Affine::rotation(-ellipse[3].number());
  const image::Paint paint = saved_paint(ellipse[4], ellipse[5]);
  if (ellipse.size() <= 6 || ellipse[6].is_word("#f")) {
    return transformed({oval(size.x, size.y, paint), size * -0.5}, turn, budget);
  }
  const double degrees = std::clamp(ellipse[6].number(), 0.0, 360.0);
  const Affine from_circle = turn * Affine::scaling(size.x / 2, size.y / 2);
  std::vector<Point> points(1);
  for (int piece = 0; piece <= pieces_of_arc; ++piece) {
    points.push_back(from_circle(Affine::rotation(-degrees * piece / pieces_of_arc).x_axis));
  }
  return placed_path(std::move(points), true, paint, budget);
}

// Start, end, colour.
Placed saved_line(Datum line, image::Budget& budget) {
  return placed_path({saved_point(line[1]), saved_point(line[2])}, false, saved_outline(line[3]),
                     budget);
}

// Start, angle, pull, end, angle, pull, mode (in newer files), colour.
Placed saved_curve(Datum curve, image::Budget& budget) {
  const Point start = saved_point(curve[1]);
  const Point end = saved_point(curve[4]);
  const auto handle = [&](std::size_t angle_field) {
    return Affine::rotation(-curve[angle_field].number()).x_axis *
           (curve[angle_field + 1].number() * length(end - start));
  };
  std::vector<Point> points{start};
  add_curve(points, start, handle(2), end, handle(5) * -1);
  points.push_back(end);
  return placed_path(std::move(points), false,
                     curve.size() > 8 ? saved_paint(curve[7], curve[8]) : saved_outline(curve[7]),
                     budget);
}

}  // namespace pupil::wxme
