#include "image/node.h"

#include <array>

#include "image/error.h"
#include "image/limits.h"

namespace pupil::image {
namespace {

Node head(Kind kind, Frame frame, std::uint64_t shapes = 1) {
  if (!(frame.width <= limits::size && frame.height <= limits::size)) {
    throw Error("the image would be too large to measure");
  }
  return {frame, 1, static_cast<std::uint32_t>(std::min(shapes, limits::shapes + 1)), kind};
}

// The head of a node with one child.
Node head_over(Kind kind, Frame frame, const Picture& child) {
  Node node = head(kind, frame, child.node()->shapes);
  node.pasted = child.node()->pasted;
  node.has_text = child.node()->has_text;
  return node;
}

}  // namespace

Picture make_shape(Frame frame, Form form, Paint paint) {
  return Picture(new ShapeNode{head(Kind::Shape, frame), form, paint});
}

Picture make_path(Frame frame, std::vector<Point> points, Course course, Paint paint) {
  return Picture(new PathNode{head(Kind::Path, frame), course, paint, std::move(points)});
}

Picture make_glyph(Frame frame, char32_t letter, double size, Colour colour, Font font) {
  Node node = head(Kind::Glyph, frame);
  node.has_text = true;
  return Picture(new GlyphNode{node, font, letter, colour, size});
}

Picture make_pixels(Bitmap bitmap) {
  const double width = bitmap.width();
  const double height = bitmap.height();
  const Frame frame{width, height, height};
  if (bitmap.pixels().empty())
    return unless_point(make_shape(frame, Form::Rectangle, {transparent}));
  return Picture(new PixelsNode{head(Kind::Pixels, frame), std::move(bitmap)});
}

Picture make_pair(Frame frame, Layout layout, Picture first, Point first_offset, Picture second,
                  Point second_offset) {
  const Node& a = *first.node();
  const Node& b = *second.node();
  Node node = head(Kind::Pair, frame, a.shapes + b.shapes);
  node.pasted = a.pasted || b.pasted;
  node.has_text = a.has_text || b.has_text;
  return Picture(
      new PairNode{node, std::move(first), std::move(second), first_offset, second_offset, layout});
}

Picture make_transform(Frame frame, Picture child, const Affine& map, bool pasted) {
  Node node = head_over(Kind::Transform, frame, child);
  node.pasted = node.pasted || pasted;
  return Picture(new TransformNode{node, std::move(child), map});
}

Picture make_crop(Frame frame, Picture child, Point offset) {
  const Node node = head_over(Kind::Crop, frame, child);
  return Picture(new CropNode{node, std::move(child), offset});
}

Picture make_pinhole(Picture child, Point point) {
  const Node node = head_over(Kind::Pinhole, child.node()->frame, child);
  return Picture(new PinholeNode{node, std::move(child), point});
}

Picture unless_point(Picture picture) {
  return picture.width() == 0 && picture.height() == 0 ? Picture() : std::move(picture);
}

std::span<const Point> corners_of(Form form) {
  static constexpr std::array<Point, 4> rectangle{{{0, 0}, {1, 0}, {1, 1}, {0, 1}}};
  static constexpr std::array<Point, 3> triangle{{{0, 1}, {1, 1}, {0.5, 0}}};
  // A five-pointed star turned by 27°, which makes its box a square.
  constexpr double inner = 0.09788696740969288;
  constexpr double middle = 0.5575365158350516;
  constexpr double outer = 0.7159209561595876;
  static constexpr std::array<Point, 5> star{
      {{0, outer}, {1, middle}, {inner, inner}, {middle, 1}, {outer, 0}}};
  if (form == Form::Triangle) return triangle;
  if (form == Form::Star) return star;
  return rectangle;
}

}  // namespace pupil::image
