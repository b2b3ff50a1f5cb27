#include "image/teachpack/arrange.h"

#include "image/extent.h"
#include "image/node.h"
#include "image/pinhole.h"

namespace pupil::image {
namespace {

Frame frame_of(const Picture& picture) {
  return {picture.width(), picture.height(), picture.baseline()};
}

double descent_of(const Picture& picture) { return picture.height() - picture.baseline(); }

// Gives the result the source's pinhole, if it has one, where the map takes it.
Picture pinned_like(Picture result, const Picture& source, const Affine& map = {}) {
  const std::optional<Point> pinhole = pinhole_of(source);
  return pinhole ? make_pinhole(std::move(result), map(*pinhole)) : result;
}

Picture over_in(Frame frame, const Placed& top, const Placed& bottom) {
  return make_pair(frame, Layout::Overlaid, body_of(top.picture), top.origin,
                   body_of(bottom.picture), bottom.origin);
}

// What a picture holds, if it is cropped to its box already. A scene that is added to again and
// again so keeps one crop, rather than gaining one each time.
std::optional<Placed> inside_of(const Picture& body) {
  if (body.node()->kind != Kind::Crop) return std::nullopt;
  const auto& crop = body.node()->as<CropNode>();
  return Placed{crop.child, crop.offset};
}

// Two transforms in a row become one.
Picture mapped(const Picture& picture, const Affine& map, Frame frame) {
  const Picture body = body_of(picture);
  if (body.node()->kind != Kind::Transform) {
    return pinned_like(make_transform(frame, body, map, false), picture, map);
  }
  const auto& inner = body.node()->as<TransformNode>();
  return pinned_like(make_transform(frame, inner.child, map * inner.map, inner.pasted), picture,
                     map);
}

}  // namespace

Point anchor_point(const Picture& picture, Anchor across, Anchor down) {
  const Point pinhole = pinhole_of(picture).value_or(Point{});
  const auto along = [&](Anchor anchor, double size, double hole) {
    switch (anchor) {
      case Anchor::Start: break;
      case Anchor::Centre: return size / 2;
      case Anchor::End: return size;
      case Anchor::Baseline: return picture.baseline();
      case Anchor::Pinhole: return hole;
    }
    return 0.0;
  };
  return {along(across, picture.width(), pinhole.x), along(down, picture.height(), pinhole.y)};
}

Picture box_shape(double width, double height, Paint paint) {
  return make_shape({width, height, height}, Form::Rectangle, paint);
}

Picture ellipse_shape(double width, double height, Paint paint) {
  return make_shape({width, height, height}, Form::Ellipse, paint);
}

Picture joined(const Picture& first, Layer layer, const Picture& second, Point offset,
               Baseline baseline) {
  const Placed a{first, {std::max(-offset.x, 0.0), std::max(-offset.y, 0.0)}};
  const Placed b{second, {std::max(offset.x, 0.0), std::max(offset.y, 0.0)}};
  const auto baseline_of = [](const Placed& part) {
    return part.origin.y + part.picture.baseline();
  };
  double line = std::max(baseline_of(a), baseline_of(b));
  constexpr double rounding_error = 1e-9;
  const double deeper = descent_of(first) - descent_of(second);
  if (baseline == Baseline::Raised && std::abs(deeper) > rounding_error) {
    line = baseline_of(deeper > 0 ? a : b);
  }
  const Frame frame{std::max(a.origin.x + first.width(), b.origin.x + second.width()),
                    std::max(a.origin.y + first.height(), b.origin.y + second.height()), line};
  return pinned_like(layer == Layer::Over ? over_in(frame, a, b) : over_in(frame, b, a), first,
                     Affine::translation(a.origin));
}

Picture placed_in(const Picture& scene, const Placed& part) {
  Frame frame = frame_of(scene);
  // 2htdp/image measures the baseline from the top of the part, if that sticks out.
  const double lowest = std::max(part.origin.y + part.picture.baseline(), frame.baseline);
  frame.baseline = std::min(lowest + std::max(-part.origin.y, 0.0), frame.height);
  const Picture body = body_of(scene);
  const Picture both = over_in(frame, part, inside_of(body).value_or(Placed{body, {}}));
  return pinned_like(make_crop(frame, both, {}), scene);
}

Picture drawn_in(const Picture& scene, const Placed& part) {
  const Frame frame = frame_of(scene);
  if (const std::optional<Placed> inside = inside_of(body_of(scene))) {
    return pinned_like(make_crop(frame, over_in(frame, part, *inside), {}), scene);
  }
  const Picture cut = make_crop(frame, body_of(part.picture), part.origin);
  return pinned_like(over_in(frame, {cut, {}}, {scene, {}}), scene);
}

Picture drawn_over(const Picture& picture, const Placed& part, const Box& reach) {
  Box box{0, 0, picture.width(), picture.height()};
  box.add(reach);
  const Frame frame{box.width(), box.height(), picture.baseline() - box.top};
  const Point shift = Point{} - box.top_left();
  // 2htdp/image does not move the pinhole with the picture here.
  return pinned_like(over_in(frame, {part.picture, part.origin + shift}, {picture, shift}),
                     picture);
}

Picture empty_scene(double width, double height, Colour fill) {
  return with_border(through_window(box_shape(width, height, {fill}), {}, width, height), black);
}

Picture with_border(const Picture& picture, Colour colour) {
  // The outer half of the pen is cut off.
  const Paint pen{colour, Style::Pen, 2};
  return drawn_in(picture, {box_shape(picture.width(), picture.height(), pen), {}});
}

Picture through_window(const Picture& picture, Point top_left, double width, double height) {
  const Frame frame{width, height, std::min(height, picture.baseline())};
  const Point offset = Point{} - top_left;
  return pinned_like(make_crop(frame, body_of(picture), offset), picture,
                     Affine::translation(offset));
}

Picture stretched(const Picture& picture, double x_factor, double y_factor) {
  return mapped(
      picture, Affine::scaling(x_factor, y_factor),
      {picture.width() * x_factor, picture.height() * y_factor, picture.baseline() * y_factor});
}

Picture refitted(const Picture& picture, const Affine& map, Resources& resources) {
  const Box box = extent(picture, map, resources);
  return mapped(picture, Affine::translation(Point{} - box.top_left()) * map,
                {box.width(), box.height(), box.height()});
}

bool has_text(const Picture& picture) {
  return picture.node() != nullptr && picture.node()->has_text;
}

bool is_bitmap(const Picture& picture) {
  return picture.node() != nullptr && picture.node()->kind == Kind::Pixels;
}

}  // namespace pupil::image
