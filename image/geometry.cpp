#include "image/geometry.h"

#include <numbers>

namespace pupil::image {

Affine Affine::rotation(double degrees) {
  degrees = std::fmod(degrees, 360);
  const double quarters = std::floor(degrees / 90);
  const double radians = (degrees - quarters * 90) * (std::numbers::pi / 180);
  Point axis{std::cos(radians), std::sin(radians)};
  for (int turns = (static_cast<int>(quarters) + 4) % 4; turns > 0; --turns) {
    axis = {-axis.y, axis.x};
  }
  return {axis, {-axis.y, axis.x}, {}};
}

Affine Affine::inverse() const {
  const double area = determinant();
  const Affine undo{{y_axis.y / area, -x_axis.y / area}, {-y_axis.x / area, x_axis.x / area}, {}};
  return undo.from(origin * -1);
}

Box Box::around(const Affine& map, double width, double height) {
  Box box;
  for (const Point corner : {Point{0, 0}, {width, 0}, {width, height}, {0, height}}) {
    box.add(map(corner));
  }
  return box;
}

Box Box::around(std::span<const Point> points) {
  Box box;
  for (const Point point : points) box.add(point);
  return box;
}

}  // namespace pupil::image
