#include "image/teachpack/figures.h"

namespace pupil::image {
namespace {

// The unit vector at an angle clockwise from the x axis.
Point heading(double degrees) { return Affine::rotation(degrees).x_axis; }

double share_of_turn(std::uint64_t part, std::uint64_t whole) {
  return 360 * static_cast<double>(part) / static_cast<double>(whole);
}

}  // namespace

Corners regular_corners(double side, std::uint64_t count, std::uint64_t step) {
  std::vector<Point> ring(count);
  for (std::uint64_t i = 1; i < count; ++i) {
    ring[i] = ring[i - 1] + heading(-share_of_turn(i - 1, count)) * side;
  }
  Corners corners;
  for (std::uint64_t at = 0; corners.size() < count; at = (at + step % count) % count) {
    corners.push_back({ring[at]});
  }
  return corners;
}

Corners radial_corners(std::uint64_t point_count, double first_radius, double second_radius) {
  Corners corners;
  for (std::uint64_t left = 2 * point_count; left > 0; --left) {
    // Dashes show the order, which is anti-clockwise from two corners before the first.
    const std::uint64_t i = (left + 2 * point_count - 2) % (2 * point_count);
    // 2htdp/image takes one from each radius.
    const double radius = (i % 2 == 0 ? first_radius : second_radius) - 1;
    corners.push_back({heading(share_of_turn(i, 2 * point_count)) * radius});
  }
  return corners;
}

Corners isosceles_corners(double side, double angle) {
  const Point foot = heading(90 - angle / 2) * side;
  return {{{0, 0}}, {foot}, {{-foot.x, foot.y}}};
}

Corners rhombus_corners(double side, double angle) {
  Corners corners = isosceles_corners(side, angle);
  corners.insert(corners.begin() + 2, Corner{{0, 2 * corners[1].point.y}});
  return corners;
}

Corners triangle_by_sides(double a, double b, double c) {
  const double along = (b * b + c * c - a * a) / (2 * c);
  return {{{0, 0}}, {{c, 0}}, {{along, std::sqrt(std::max(b * b - along * along, 0.0))}}};
}

Corners triangle_by_angle(double angle_a, double b, double c) {
  return {{{0, 0}}, {{c, 0}}, {heading(angle_a) * b}};
}

double opposite_side(double angle, double one_side, double other_side) {
  return length(heading(angle) * one_side - Point{other_side, 0});
}

double side_in_proportion(double angle, double known_side, double known_angle) {
  return known_side * heading(angle).y / heading(known_angle).y;
}

}  // namespace pupil::image
