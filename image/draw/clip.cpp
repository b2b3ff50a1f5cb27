#include "image/draw/clip.h"

#include "image/draw/snapping.h"

namespace pupil::image {
namespace {

// What lies to the right of the line through `start`, for one who looks along it.
std::vector<Point> right_of(const std::vector<Point>& polygon, Point start, Point direction) {
  std::vector<Point> kept;
  kept.reserve(polygon.size() + 1);
  for (std::size_t i = 0; i < polygon.size(); ++i) {
    const Point from = polygon[i];
    const Point to = polygon[(i + 1) % polygon.size()];
    const double from_side = cross(direction, from - start);
    const double to_side = cross(direction, to - start);
    if (from_side >= 0) kept.push_back(from);
    if ((from_side > 0 && to_side < 0) || (from_side < 0 && to_side > 0)) {
      kept.push_back(from + (to - from) * (from_side / (from_side - to_side)));
    }
  }
  return kept;
}

// Where two clips share an edge, rounding decides whether and where the one cuts the other. The
// corners that this adds turn by next to nothing, or sit on a neighbour.
void drop_false_corners(std::vector<Point>& polygon) {
  constexpr double noise = 1e-7;
  for (std::size_t i = polygon.size(); i-- > 0 && polygon.size() > 2;) {
    const Point before = polygon[(i + polygon.size() - 1) % polygon.size()];
    const Point chord = polygon[(i + 1) % polygon.size()] - before;
    if (std::abs(cross(chord, polygon[i] - before)) <= noise * length(chord)) {
      polygon.erase(polygon.begin() + static_cast<std::ptrdiff_t>(i));
    }
  }
}

}  // namespace

Clip::Clip(const Affine& map, const Clip* outer) {
  if (map.determinant() == 0) return;
  std::vector<Point> window{map({0, 0}), map({1, 0}), map({1, 1}), map({0, 1})};
  if (map.determinant() < 0) std::swap(window[1], window[3]);
  exact_ = outer == nullptr ? window : outer->exact_;
  if (outer != nullptr) {
    for (std::size_t i = 0; i < window.size(); ++i) {
      exact_ = right_of(exact_, window[i], window[(i + 1) % window.size()] - window[i]);
    }
    drop_false_corners(exact_);
  }
  corners_.reserve(exact_.size());
  for (const Point corner : exact_) corners_.push_back(snap(corner));
  normalise(corners_, true);
}

}  // namespace pupil::image
