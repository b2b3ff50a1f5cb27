#include "image/teachpack/paths.h"

#include "image/error.h"
#include "image/node.h"

namespace pupil::image {
namespace {

constexpr std::uint64_t path_point_cost = 2;
constexpr int pieces_of_circle = 128;

void pay_for_points(std::size_t count, Resources& resources) {
  resources.charge(count * path_point_cost);
  resources.require_memory(count * sizeof(Point));
}

Placed placed_path(std::vector<Point> points, Course course, Paint paint) {
  for (const Point point : points) {
    if (!std::isfinite(point.x + point.y)) throw Error("the image would be too large to measure");
  }
  const Box box = Box::around(points);
  for (Point& point : points) point = point - box.top_left();
  const double margin = course == Course::Segment ? 1 : 0;
  const Frame frame{box.width() + margin, box.height() + margin, box.height() + margin};
  return {make_path(frame, std::move(points), course, paint), box.top_left()};
}

// Adds all but the last point of a cubic curve, whose handles are given from its ends.
void add_cubic(std::vector<Point>& points, Point start, Point start_handle, Point end,
               Point end_handle) {
  points.push_back(start);
  for (std::size_t piece = 1; piece < pieces_of_curve; ++piece) {
    const double t = static_cast<double>(piece) / pieces_of_curve;
    const double s = 1 - t;
    points.push_back(start * (s * s * s) + (start + start_handle) * (3 * s * s * t) +
                     (end + end_handle) * (3 * s * t * t) + end * (t * t * t));
  }
}

Placed pulled_polygon(std::span<const Corner> corners, Paint paint, Resources& resources) {
  pay_for_points(corners.size() * pieces_of_curve, resources);
  const auto handle = [](Pull pull, Point side) {
    return Affine::rotation(pull.angle).vector(side) * pull.strength;
  };
  std::vector<Point> points;
  Box box;
  for (std::size_t i = 0; i < corners.size(); ++i) {
    const Corner& from = corners[i];
    const Corner& to = corners[(i + 1) % corners.size()];
    add_cubic(points, from.point, handle(from.leaving, to.point - from.point), to.point,
              handle(to.arriving, from.point - to.point));
    box.add(from.point);
  }
  const Placed whole = placed_path(std::move(points), Course::Pulled, paint);
  return {make_transform({box.width(), box.height(), box.height()}, whole.picture,
                         Affine::translation(whole.origin - box.top_left()), false),
          box.top_left()};
}

// Cairo, which Racket asks, makes a round end from few points. Those of a thin pen stop short of
// its top and bottom, and sizes that land on a half show it.
Point reach_of_round_end(double radius) { return {radius, radius > 0.5 ? radius : 0.4765625}; }

void add_end(Box& box, Point end, Point outward, double radius, Cap cap) {
  if (cap == Cap::Round) {
    box.add(end + reach_of_round_end(radius));
    box.add(end - reach_of_round_end(radius));
  } else if (cap == Cap::Projecting && length(outward) > 0) {
    const Point along = outward * (radius / length(outward));
    box.add(end + along + Point{-along.y, along.x});
    box.add(end + along + Point{along.y, -along.x});
  }
}

}  // namespace

Placed polygon(std::span<const Corner> corners, Paint paint, Resources& resources) {
  const auto is_pulled = [](const Corner& corner) {
    return corner.arriving.strength != 0 || corner.leaving.strength != 0;
  };
  if (std::any_of(corners.begin(), corners.end(), is_pulled))
    return pulled_polygon(corners, paint, resources);
  pay_for_points(corners.size(), resources);
  std::vector<Point> points;
  points.reserve(corners.size());
  for (const Corner& corner : corners) points.push_back(corner.point);
  return placed_path(std::move(points), Course::Closed, paint);
}

Placed wedge(const Affine& from_circle, double degrees, Paint paint, Resources& resources) {
  pay_for_points(pieces_of_circle, resources);
  const auto at = [&](double angle) { return from_circle(Affine::rotation(-angle).x_axis); };
  std::vector<Point> points{from_circle.origin};
  // Steps that divide a quarter turn pass through the points that the box must fit.
  constexpr double step = 360.0 / pieces_of_circle;
  for (int piece = 0; piece * step < degrees; ++piece) points.push_back(at(piece * step));
  points.push_back(at(degrees));
  return placed_path(std::move(points), Course::Arc, paint);
}

Placed segment(std::vector<Point> points, Paint paint, Resources& resources) {
  pay_for_points(points.size(), resources);
  return placed_path(std::move(points), Course::Segment, paint);
}

std::vector<Point> curve_points(Point start, Pull leaving, Point end, Pull arriving) {
  const auto handle = [&](Pull pull) {
    return Affine::rotation(-pull.angle).x_axis * (pull.strength * length(end - start));
  };
  std::vector<Point> points;
  add_cubic(points, start, handle(leaving), end, handle(arriving) * -1);
  // A very short piece at each end points the way that the curve does, for the pen's cap.
  constexpr double sliver = 1e-6;
  if (leaving.strength != 0) points.insert(points.begin() + 1, start + handle(leaving) * sliver);
  if (arriving.strength != 0) points.push_back(end - handle(arriving) * sliver);
  points.push_back(end);
  return points;
}

Box ink_box(std::span<const Point> points, Paint paint) {
  const double radius = std::max<double>(paint.pen_width, 1) / 2;
  Box box = Box::around(points);
  if (box.width() == 0 && box.height() == 0) return box.grown(radius);
  for (std::size_t i = 1; i < points.size(); ++i) {
    const Point step = points[i] - points[i - 1];
    if (length(step) == 0) continue;
    const Point aside = Point{-step.y, step.x} * (radius / length(step));
    for (const Point point : {points[i - 1], points[i]}) {
      box.add(point + aside);
      box.add(point - aside);
    }
  }
  add_end(box, points.front(), points.front() - points[1], radius, paint.stroke.cap);
  add_end(box, points.back(), points.back() - points[points.size() - 2], radius, paint.stroke.cap);
  return box;
}

}  // namespace pupil::image
