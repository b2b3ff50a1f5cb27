#include "image/draw/rasteriser.h"

#include <agg_math_stroke.h>

#include "image/draw/font.h"
#include "image/draw/snapping.h"

namespace pupil::image {
namespace {

// Clipping an edge shifts it a little. With a margin, that happens to no ordinary crop.
constexpr double margin = 256;
// AGG keeps a cell for each pixel that an edge crosses, and silently drops those past its limit.
constexpr unsigned cell_blocks = 4096;
constexpr std::uint64_t most_cells = cell_blocks * std::uint64_t{4096};
constexpr std::uint64_t cell_bytes = 24;
constexpr std::uint64_t cell_cost = 2;
constexpr std::uint64_t edge_cost = 3;

// Enough straight pieces that a curve of this size strays by a few hundredths of a pixel.
int pieces_for(double size) { return 1 + static_cast<int>(std::min(std::sqrt(size), 500.0) * 2.5); }

// Gathers the points that AGG makes for one corner or end of a stroke.
struct StrokePoints {
  using value_type = agg::point_d;

  std::vector<Point>& points;

  void remove_all() {}
  void add(const value_type& point) { points.push_back(snap({point.x, point.y})); }
};

// Adds one side of a stroke: the right for a step of 1, and the left for a step of size - 1.
void add_side(agg::math_stroke<StrokePoints>& pen, std::span<const Point> path, std::size_t start,
              std::size_t step, bool closed, StrokePoints out) {
  const auto at = [&](std::size_t index) {
    const Point point = path[(start + index * step) % path.size()];
    return agg::vertex_dist(point.x, point.y);
  };
  const auto distance = [](const agg::vertex_dist& a, const agg::vertex_dist& b) {
    return agg::calc_distance(a.x, a.y, b.x, b.y);
  };
  agg::vertex_dist before = at(0);
  agg::vertex_dist corner = at(1);
  double arriving = distance(before, corner);
  if (!closed) pen.calc_cap(out, before, corner, arriving);
  for (std::size_t next = 2; next < path.size() + (closed ? 2 : 0); ++next) {
    const agg::vertex_dist after = at(next);
    const double leaving = distance(corner, after);
    pen.calc_join(out, before, corner, after, std::exchange(arriving, leaving), leaving);
    before = std::exchange(corner, after);
  }
}

}  // namespace

Rasteriser::Rasteriser(int width, int height, Meter& meter)
    : meter_(meter), longest_edge_(width + height + 4 * margin), cells_(cell_blocks) {
  cells_.clip_box(-margin, -margin, width + margin, height + margin);
}

void Rasteriser::add_polygon(std::span<const Point> corners) {
  if (corners.size() < 3) return;
  double crossed = 0;
  Point last = corners.back();
  for (const Point corner : corners) {
    crossed += std::min(std::abs(corner.x - last.x) + std::abs(corner.y - last.y), longest_edge_);
    last = corner;
  }
  const auto cells = static_cast<std::uint64_t>(crossed);
  meter_.charge(cells * cell_cost + corners.size() * edge_cost);
  cell_count_ += cells + 3 * corners.size();
  if (cell_count_ > most_cells) throw Error("a shape in the image is too intricate to draw");
  if (cell_count_ > cells_reserved_) {
    meter_.reserve((cell_count_ - std::exchange(cells_reserved_, cell_count_)) * cell_bytes);
  }
  cells_.move_to_d(corners[0].x, corners[0].y);
  for (const Point corner : corners.subspan(1)) cells_.line_to_d(corner.x, corner.y);
  cells_.close_polygon();
}

void Rasteriser::add_mark(const Mark& mark) {
  if (mark.figure == Figure::Ellipse) return add_ellipse(mark);
  if (mark.figure == Figure::Glyph) return add_glyph(mark);
  add_path(mark.points, mark.figure == Figure::Polygon, mark);
}

void Rasteriser::add_path(std::span<const Point> points, bool closed, const Mark& mark) {
  if (mark.style == Style::Solid) return add_polygon(points);
  const double half = mark.pen_width / 2;
  if (points.size() == 1) {
    const Point dot = points[0];
    stroke_ = {dot + Point{-half, -half}, dot + Point{half, -half}, dot + Point{half, half},
               dot + Point{-half, half}};
    return add_polygon(stroke_);
  }
  const bool outline = mark.style == Style::Outline;
  agg::math_stroke<StrokePoints> pen;
  pen.width(mark.pen_width);
  pen.line_cap(outline ? agg::square_cap : agg::round_cap);
  pen.line_join(outline ? agg::miter_join_revert : agg::round_join);
  // A round corner has as many points at any width.
  if (!outline) pen.approximation_scale(16 / std::max(half, 1.0));
  closed = closed && points.size() > 2;
  meter_.charge(points.size() * edge_cost * (outline ? 2 : 20));
  stroke_.clear();
  add_side(pen, points, 0, 1, closed, {stroke_});
  if (closed) {
    add_polygon(stroke_);
    stroke_.clear();
  }
  add_side(pen, points, points.size() - 1, points.size() - 1, closed, {stroke_});
  add_polygon(stroke_);
}

void Rasteriser::add_ellipse(const Mark& mark) {
  const Affine& map = mark.map;
  const int count = 4 * pieces_for(std::max(map.x_axis.x, std::abs(map.x_axis.y) + map.y_axis.y));
  const Affine step = Affine::rotation(360.0 / count);
  curve_.clear();
  Point on_circle{1, 0};
  for (int i = 0; i < count; ++i, on_circle = step.vector(on_circle)) {
    curve_.push_back(snap(map(on_circle)));
  }
  normalise(curve_, true);
  add_path(curve_, true, mark);
}

void Rasteriser::add_glyph(const Mark& mark) {
  for (const std::vector<Curve>& contour : glyph_for(mark.letter).contours) {
    curve_.clear();
    Point start = mark.map(contour.back().end);
    for (const Curve& curve : contour) {
      const Point control = mark.map(curve.control);
      const Point end = mark.map(curve.end);
      const Point bend = start + end - control * 2;
      const int count = control == end ? 1 : pieces_for(std::abs(bend.x) + std::abs(bend.y));
      for (int i = 1; i <= count; ++i) {
        const double t = static_cast<double>(i) / count;
        curve_.push_back(snap(start + (control - start) * (2 * t) + bend * (t * t)));
      }
      start = end;
    }
    add_polygon(curve_);
  }
}

}  // namespace pupil::image
