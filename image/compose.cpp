#include "image/compose.h"

#include "image/extent.h"
#include "image/node.h"
#include "image/shapes.h"

namespace pupil::image {
namespace {

Picture pair_of(Layout layout, const Picture& first, Point first_at, const Picture& second,
                Point second_at) {
  if (first.node() == nullptr) return second;
  if (second.node() == nullptr) return first;
  const Frame& a = first.node()->frame;
  const Frame& b = second.node()->frame;
  const Frame frame{std::max(first_at.x + a.width, second_at.x + b.width),
                    std::max(first_at.y + a.height, second_at.y + b.height),
                    std::max(first_at.y + a.baseline, second_at.y + b.baseline)};
  return make_pair(frame, layout, first, first_at, second, second_at);
}

// How far a part must move along one axis to line up with another.
double shift(double size, double other_size, Align align) {
  const double room = std::max(other_size - size, 0.0);
  if (align == Align::Start) return 0;
  return align == Align::Centre ? room / 2 : room;
}

// Two transforms in a row become one, so that an inverse gives back the very same picture.
Picture transform(const Picture& picture, Affine map, Frame frame, bool pasted = false) {
  const Picture* child = &picture;
  if (picture.node() == nullptr) return blank(frame.width, frame.height);
  if (picture.node()->kind == Kind::Transform) {
    const auto& inner = picture.node()->as<TransformNode>();
    map = map * inner.map;
    child = &inner.child;
    pasted = pasted || inner.pasted;
  }
  if (map == Affine{} && frame == child->node()->frame && (!pasted || child->node()->pasted)) {
    return *child;
  }
  return unless_point(make_transform(frame, *child, map, pasted));
}

Picture in_same_box(const Picture& picture, const Affine& map) {
  return transform(picture, map, {picture.width(), picture.height(), picture.baseline()});
}

// Parts of a saved drawing that lie apart are the row or column that made them.
Layout layout_of(const Placed& first, const Placed& second) {
  constexpr double noise = 1e-6;
  const Point gap = second.origin - first.origin;
  if (gap.x > first.picture.width() - noise) return Layout::Row;
  if (gap.y > first.picture.height() - noise) return Layout::Column;
  if (-gap.x > second.picture.width() - noise) return Layout::ReversedRow;
  if (-gap.y > second.picture.height() - noise) return Layout::ReversedColumn;
  return Layout::Overlaid;
}

}  // namespace

Picture beside(const Picture& left, const Picture& right, Align align) {
  const double a = align == Align::Baseline ? left.baseline() : left.height();
  const double b = align == Align::Baseline ? right.baseline() : right.height();
  return pair_of(Layout::Row, left, {0, shift(a, b, align)}, right,
                 {left.width(), shift(b, a, align)});
}

Picture above(const Picture& top, const Picture& bottom, Align align) {
  return pair_of(Layout::Column, top, {shift(top.width(), bottom.width(), align), 0}, bottom,
                 {shift(bottom.width(), top.width(), align), top.height()});
}

Picture overlaid(const Picture& top, const Picture& bottom) {
  const auto centred = [](const Picture& part, const Picture& other) {
    return Point{shift(part.width(), other.width(), Align::Centre),
                 shift(part.height(), other.height(), Align::Centre)};
  };
  return pair_of(Layout::Overlaid, top, centred(top, bottom), bottom, centred(bottom, top));
}

Picture scaled(const Picture& picture, double x_factor, double y_factor) {
  return transform(
      picture, Affine::scaling(x_factor, y_factor),
      {picture.width() * x_factor, picture.height() * y_factor, picture.baseline() * y_factor});
}

Picture mirrored(const Picture& picture) {
  return in_same_box(picture, {{-1, 0}, {0, 1}, {picture.width(), 0}});
}

Picture flipped(const Picture& picture) {
  return in_same_box(picture, {{1, 0}, {0, -1}, {0, picture.height()}});
}

Picture turned(const Picture& picture, double degrees, Resources& resources) {
  return transformed({picture, {}}, Affine::rotation(degrees), resources).picture;
}

Picture cropped(const Picture& picture, const Box& window) {
  if (picture.node() == nullptr) return blank(window.width(), window.height());
  const Frame frame{window.width(), window.height(), std::min(window.height(), picture.baseline())};
  const bool within = window.left >= 0 && window.top >= 0 && window.right <= picture.width() &&
                      window.bottom <= picture.height();
  if (within && picture.node()->kind == Kind::Crop) {
    const auto& inner = picture.node()->as<CropNode>();
    return unless_point(make_crop(frame, inner.child, inner.offset - window.top_left()));
  }
  return unless_point(make_crop(frame, picture, window.top_left() * -1));
}

Placed transformed(const Placed& part, const Affine& map, Resources& resources) {
  const Box box = mapped_box(part.picture, map.linear(), resources);
  const Affine fitted = Affine::translation(box.top_left() * -1) * map.linear();
  return {transform(part.picture, fitted, {box.width(), box.height(), box.height()}),
          map(part.origin) + box.top_left()};
}

Placed layered(const Placed& top, const Placed& bottom) {
  if (top.picture.node() == nullptr) return bottom;
  if (bottom.picture.node() == nullptr) return top;
  const Point origin{std::min(top.origin.x, bottom.origin.x),
                     std::min(top.origin.y, bottom.origin.y)};
  const Picture both = pair_of(layout_of(top, bottom), top.picture, top.origin - origin,
                               bottom.picture, bottom.origin - origin);
  return {both, origin};
}

Picture framed(const Placed& drawing, double width, double height, double baseline) {
  return transform(drawing.picture, Affine::translation(drawing.origin), {width, height, baseline},
                   true);
}

}  // namespace pupil::image
