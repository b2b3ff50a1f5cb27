// The corners of 2htdp/image's named polygons. Angles are in degrees.

#pragma once

#include <cstdint>
#include <vector>

#include "image/teachpack/paths.h"

namespace pupil::image {

using Corners = std::vector<Corner>;

// It stands on a side. With a step above 1, each corner is joined to the one that many further on.
Corners regular_corners(double side, std::uint64_t count, std::uint64_t step);

// The corners lie on two circles by turns, starting to the right on the first.
Corners radial_corners(std::uint64_t point_count, double first_radius, double second_radius);

// The angle is at the top, between two sides of that length.
Corners isosceles_corners(double side, double angle);
Corners rhombus_corners(double side, double angle);

// A triangle's side c is level, and runs from its corner A to its corner B. Each side lies
// opposite the corner with its letter.
Corners triangle_by_sides(double a, double b, double c);
Corners triangle_by_angle(double angle_a, double b, double c);

// The side opposite an angle, by the law of cosines.
double opposite_side(double angle, double one_side, double other_side);
// The side opposite an angle, by the law of sines.
double side_in_proportion(double angle, double known_side, double known_angle);

}  // namespace pupil::image
