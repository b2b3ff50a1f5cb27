#include "image/draw/snapping.h"

namespace pupil::image {
namespace {

// A way to go round a closed path.
struct Tour {
  std::size_t start = 0;
  std::size_t step = 1;
};

bool precedes(const std::vector<Point>& points, Tour a, Tour b) {
  const std::size_t count = points.size();
  const auto advance = [&](Tour& tour) {
    tour.start += tour.step;
    if (tour.start >= count) tour.start -= count;
    return points[tour.start];
  };
  for (std::size_t i = 1; i < count; ++i) {
    const Point from_a = advance(a);
    const Point from_b = advance(b);
    if (from_a != from_b) return from_a < from_b;
  }
  return false;
}

// The tour that sorts first. A tiny star may pass through its least point twice, but trying every
// pass of a long path would take quadratic time.
Tour least_tour(const std::vector<Point>& points) {
  const auto least = std::min_element(points.begin(), points.end());
  Tour best{static_cast<std::size_t>(least - points.begin())};
  int passes_left = 4;
  for (std::size_t start = best.start; start < points.size() && passes_left > 0; ++start) {
    if (points[start] != *least) continue;
    --passes_left;
    if (start != best.start && precedes(points, {start, 1}, best)) best = {start, 1};
    if (precedes(points, {start, points.size() - 1}, best)) best = {start, points.size() - 1};
  }
  return best;
}

}  // namespace

void drop_repeats(std::vector<Point>& points, bool closed) {
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (closed && points.size() > 1 && points.back() == points.front()) points.pop_back();
}

void normalise(std::vector<Point>& points, bool closed) {
  drop_repeats(points, closed);
  if (points.size() < 2) return;
  if (!closed) {
    if (points.back() < points.front()) std::reverse(points.begin(), points.end());
    return;
  }
  const Tour tour = least_tour(points);
  std::rotate(points.begin(), points.begin() + static_cast<std::ptrdiff_t>(tour.start),
              points.end());
  if (tour.step != 1) std::reverse(points.begin() + 1, points.end());
}

Affine snapped_ellipse(const Affine& unit_square, bool to_pixels) {
  const Point u = unit_square.x_axis * 0.5;
  const Point v = unit_square.y_axis * 0.5;
  const Point centre = unit_square({0.5, 0.5});
  const Point reach{std::sqrt(u.x * u.x + v.x * v.x), std::sqrt(u.y * u.y + v.y * v.y)};
  const Point low = to_pixels ? pixel_centre(centre - reach) : snap(centre - reach);
  const Point high = to_pixels ? pixel_centre(centre + reach) : snap(centre + reach);
  const Point half = (high - low) * 0.5;
  if (half.x == 0 || half.y == 0) return {{half.x, 0}, {0, half.y}, low + half};
  const double share = half.y / (reach.x * reach.y);
  return {{half.x, snap((u.x * u.y + v.x * v.y) * share)},
          {0, snap(std::abs(cross(u, v)) * share)},
          low + half};
}

}  // namespace pupil::image
