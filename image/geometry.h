// Plane geometry, with y growing downward.

#pragma once

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>

namespace pupil::image {

struct Point {
  double x = 0;
  double y = 0;

  friend Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
  friend Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
  friend Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
  friend bool operator==(const Point&, const Point&) = default;
  friend bool operator<(Point a, Point b) { return a.x < b.x || (a.x == b.x && a.y < b.y); }
};

inline double cross(Point a, Point b) { return a.x * b.y - a.y * b.x; }
inline double length(Point a) { return std::hypot(a.x, a.y); }

// An affine map, given by where it takes the two unit vectors and the origin.
struct Affine {
  Point x_axis{1, 0};
  Point y_axis{0, 1};
  Point origin;

  static Affine scaling(double x, double y) { return {{x, 0}, {0, y}, {}}; }
  static Affine translation(Point offset) { return {{1, 0}, {0, 1}, offset}; }
  // Clockwise. Quarter turns are exact.
  static Affine rotation(double degrees);

  [[nodiscard]] Point vector(Point v) const { return x_axis * v.x + y_axis * v.y; }
  Point operator()(Point p) const { return vector(p) + origin; }
  [[nodiscard]] Affine linear() const { return {x_axis, y_axis, {}}; }
  // Moves by the offset first, and then applies this map.
  [[nodiscard]] Affine from(Point offset) const { return {x_axis, y_axis, (*this)(offset)}; }
  [[nodiscard]] double determinant() const { return cross(x_axis, y_axis); }
  // Whether upright boxes stay upright.
  [[nodiscard]] bool keeps_axes() const {
    return (x_axis.y == 0 && y_axis.x == 0) || (x_axis.x == 0 && y_axis.y == 0);
  }
  // The determinant must not be zero.
  [[nodiscard]] Affine inverse() const;

  // Applies the inner map first.
  friend Affine operator*(const Affine& outer, const Affine& inner) {
    return {outer.vector(inner.x_axis), outer.vector(inner.y_axis), outer(inner.origin)};
  }
  friend bool operator==(const Affine&, const Affine&) = default;
};

// An upright box, which starts out holding nothing.
struct Box {
  static constexpr double infinity = std::numeric_limits<double>::infinity();

  double left = infinity;
  double top = infinity;
  double right = -infinity;
  double bottom = -infinity;

  // The box around the image of a rectangle whose top left is the origin.
  static Box around(const Affine& map, double width, double height);
  static Box around(std::span<const Point> points);

  [[nodiscard]] Point top_left() const { return {left, top}; }
  [[nodiscard]] double width() const { return std::max(right - left, 0.0); }
  [[nodiscard]] double height() const { return std::max(bottom - top, 0.0); }
  [[nodiscard]] Box moved(Point by) const {
    return {left + by.x, top + by.y, right + by.x, bottom + by.y};
  }
  [[nodiscard]] Box grown(double by) const {
    return {left - by, top - by, right + by, bottom + by};
  }
  [[nodiscard]] Box intersection(const Box& other) const {
    return {std::max(left, other.left), std::max(top, other.top), std::min(right, other.right),
            std::min(bottom, other.bottom)};
  }
  void add(const Box& other) {
    left = std::min(left, other.left);
    top = std::min(top, other.top);
    right = std::max(right, other.right);
    bottom = std::max(bottom, other.bottom);
  }
  void add(Point p) { add({p.x, p.y, p.x, p.y}); }
};

}  // namespace pupil::image
