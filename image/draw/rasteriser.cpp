#include "image/draw/rasteriser.h"

#include <agg_math_stroke.h>

#include <array>

#include "image/draw/dashes.h"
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

agg::math_stroke<StrokePoints> pen_for(const Mark& mark) {
  constexpr std::array caps{agg::round_cap, agg::square_cap, agg::butt_cap};
  constexpr std::array joins{agg::round_join, agg::bevel_join, agg::miter_join_revert};
  agg::math_stroke<StrokePoints> pen;
  pen.width(mark.pen_width);
  if (mark.style == Style::Outline) {
    pen.line_cap(agg::square_cap);
    pen.line_join(agg::miter_join_revert);
  } else {
    pen.line_cap(caps[static_cast<std::size_t>(mark.stroke.cap)]);
    pen.line_join(joins[static_cast<std::size_t>(mark.stroke.join)]);
    pen.miter_limit(10);
    // A round corner has as many points at any width.
    pen.approximation_scale(16 / std::max(mark.pen_width / 2, 1.0));
  }
  return pen;
}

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
  if (mark.stroke.dash == Dash::Solid || points.size() == 1)
    return add_stroke(points, closed, mark);
  Dashes dashes(points, closed, mark.stroke.dash, mark.pen_width, meter_);
  for (auto dash = dashes.next(); !dash.empty(); dash = dashes.next())
    add_stroke(dash, false, mark);
}

void Rasteriser::add_dot(Point centre, const Mark& mark) {
  const bool round = mark.style == Style::Pen && mark.stroke.cap == Cap::Round;
  if (mark.stroke.cap == Cap::Butt) return;
  const int count = round ? 4 * pieces_for(mark.pen_width) : 4;
  const Affine step = Affine::rotation(360.0 / count);
  Point corner = Point{1, round ? 0.0 : 1.0} * (mark.pen_width / 2);
  stroke_.clear();
  for (int i = 0; i < count; ++i, corner = step.vector(corner)) stroke_.push_back(centre + corner);
  add_polygon(stroke_);
}

void Rasteriser::add_stroke(std::span<const Point> points, bool closed, const Mark& mark) {
  if (points.size() == 1) return add_dot(points[0], mark);
  agg::math_stroke<StrokePoints> pen = pen_for(mark);
  closed = closed && points.size() > 2;
  meter_.charge(points.size() * edge_cost * (mark.style == Style::Outline ? 2 : 20));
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
  for (const std::vector<Curve>& contour : glyph_for(mark.letter, mark.font).contours) {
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
