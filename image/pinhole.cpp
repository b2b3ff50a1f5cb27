#include "image/pinhole.h"

#include "image/node.h"

namespace pupil::image {

std::optional<Point> pinhole_of(const Picture& picture) {
  if (picture.node() == nullptr || picture.node()->kind != Kind::Pinhole) return std::nullopt;
  return picture.node()->as<PinholeNode>().point;
}

bool same_pinhole(const Picture& first, const Picture& second) {
  constexpr double rounding_error = 1e-7;
  const std::optional<Point> a = pinhole_of(first);
  const std::optional<Point> b = pinhole_of(second);
  return a && b ? length(*a - *b) < rounding_error : a.has_value() == b.has_value();
}

Point central_pinhole(const Picture& picture) {
  return {picture.width() / 2, picture.baseline() / 2};
}

Picture with_pinhole(const Picture& picture, std::optional<Point> pinhole) {
  return pinhole ? make_pinhole(body_of(picture), *pinhole) : body_of(picture);
}

Picture body_of(const Picture& picture) {
  if (picture.node() == nullptr) return make_shape({}, Form::Rectangle, {transparent});
  return picture.node()->kind == Kind::Pinhole ? picture.node()->as<PinholeNode>().child : picture;
}

Picture with_cross_hairs(const Picture& picture) {
  const std::optional<Point> pinhole = pinhole_of(picture);
  if (!pinhole) return picture;
  const Frame frame = picture.node()->frame;
  Picture shown = body_of(picture);
  // A black line beside a white one shows on any colour.
  for (const auto& [shift, colour] : {std::pair{-0.5, black}, {0.5, Colour{255, 255, 255, 255}}}) {
    const Point at = *pinhole + Point{shift, shift};
    const Paint ink{{colour.red, colour.green, colour.blue, 128}, Style::Pen};
    const Picture across = make_path(frame, {{0, 0}, {frame.width, 0}}, Course::Open, ink);
    const Picture down = make_path(frame, {{0, 0}, {0, frame.height}}, Course::Open, ink);
    const Picture cross = make_pair(frame, Layout::Overlaid, across, {0, at.y}, down, {at.x, 0});
    shown = make_pair(frame, Layout::Overlaid, cross, {}, shown, {});
  }
  return shown;
}

}  // namespace pupil::image
