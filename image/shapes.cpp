#include "image/shapes.h"

#include <numbers>

#include "image/node.h"

namespace pupil::image {

Picture rectangle(double width, double height, Paint paint) {
  return unless_point(make_shape({width, height, height}, Form::Rectangle, paint));
}

Picture oval(double width, double height, Paint paint) {
  return unless_point(make_shape({width, height, height}, Form::Ellipse, paint));
}

Picture triangle(double side, Paint paint) {
  const double height = side * std::numbers::sqrt3 / 2;
  return unless_point(make_shape({side, height, height}, Form::Triangle, paint));
}

Picture star(double side, Paint paint) {
  return unless_point(make_shape({side, side, side}, Form::Star, paint));
}

Picture blank(double width, double height) { return rectangle(width, height, {transparent}); }

Picture path(std::vector<Point> points, bool closed, Paint paint) {
  const Box box = Box::around(points);
  for (Point& point : points) point = point - box.top_left();
  return unless_point(make_path({box.width(), box.height(), box.height()}, std::move(points),
                                closed ? Course::Closed : Course::Open, paint));
}

Picture from_bitmap(Bitmap bitmap) { return make_pixels(std::move(bitmap)); }

}  // namespace pupil::image
