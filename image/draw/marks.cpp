#include "image/draw/marks.h"

#include <string>

#include "image/draw/snapping.h"
#include "image/limits.h"

namespace pupil::image {
namespace {

constexpr std::uint64_t marking_cost = 2;
constexpr std::uint64_t point_cost = 2;
constexpr std::uint64_t clip_corner_cost = 10;
constexpr double slant = 0.2;

// Beyond this, doubles no longer hold a position to the nearest pixel.
void require_in_range(const Affine& unit_square) {
  constexpr double farthest = 1e15;
  double total = 0;
  for (const Point point : {unit_square.x_axis, unit_square.y_axis, unit_square.origin}) {
    total += std::abs(point.x) + std::abs(point.y);
  }
  if (!(total < farthest)) throw Error("a part of the image is too large to draw");
}

Affine snapped(const Affine& map) {
  require_in_range(map);
  const Point origin = snap(map.origin);
  return {snap(map({1, 0})) - origin, snap(map({0, 1})) - origin, origin};
}

Affine unit_square_of(const Node& node, const Affine& map) {
  const Affine unit{map.x_axis * node.frame.width, map.y_axis * node.frame.height, map.origin};
  require_in_range(unit);
  return unit;
}

}  // namespace

Box reach_of(const Mark& mark) {
  // A mitred corner runs out by up to two widths of an outline, or five of a pen.
  const double stroke = (mark.stroke.join == Join::Miter ? 5 : 2) * mark.pen_width;
  switch (mark.figure) {
    case Figure::Ellipse: return Box::around(mark.map.from({-1, -1}), 2, 2).grown(stroke);
    case Figure::Glyph: return Box::around(mark.map.from({-1.1, -1.3}), 3.2, 1.8);
    case Figure::Pixels: return Box::around(mark.map, 1, 1);
    default: return Box::around(mark.points).grown(stroke);
  }
}

Marks::Marks(const Picture& picture, Seams seams, Meter& meter) : seams_(seams), meter_(meter) {
  if (picture.node() == nullptr) return;
  if (picture.node()->shapes > limits::shapes) {
    throw Error("the image has too many parts to draw: the limit is " +
                std::to_string(limits::shapes));
  }
  meter_.push(pending_, {picture.node(), {}, 0});
}

const Mark* Marks::next() {
  while (!pending_.empty()) {
    const Visit visit = pending_.back();
    pending_.pop_back();
    while (clips_.size() > visit.clip_depth) clips_.pop_back();
    if (descend(visit.node, visit.map)) return &mark_;
  }
  return nullptr;
}

bool Marks::descend(const Node* node, Affine map) {
  for (std::uint64_t work = marking_cost;; work += marking_cost) {
    if (node->kind == Kind::Pair) {
      const auto& pair = node->as<PairNode>();
      Visit top{pair.first.node(), map.from(pair.first_offset), clips_.size()};
      Visit bottom{pair.second.node(), map.from(pair.second_offset), clips_.size()};
      if (!first_is_on_top(pair, map)) std::swap(top, bottom);
      meter_.push(pending_, top);
      node = bottom.node;
      map = bottom.map;
    } else if (node->kind == Kind::Transform) {
      map = map * node->as<TransformNode>().map;
      node = node->as<TransformNode>().child.node();
    } else if (node->kind == Kind::Pinhole) {
      node = node->as<PinholeNode>().child.node();
    } else {
      meter_.charge(std::exchange(work, 0));
      if (node->kind != Kind::Crop) return mark_leaf(*node, map);
      if (!enter_crop(node->as<CropNode>(), map)) return false;
      map = map.from(node->as<CropNode>().offset);
      node = node->as<CropNode>().child.node();
    }
  }
}

bool Marks::first_is_on_top(const PairNode& pair, const Affine& map) const {
  if (pair.layout == Layout::Overlaid || seams_ == Seams::AsMade) return true;
  const bool row = pair.layout == Layout::Row || pair.layout == Layout::ReversedRow;
  const bool reversed = pair.layout == Layout::ReversedRow || pair.layout == Layout::ReversedColumn;
  const Point along = row ? map.x_axis : map.y_axis;
  // The odd factor keeps the tipping point away from the angles that programs use.
  return (along.x + along.y * 1.0137291 >= 0) != reversed;
}

bool Marks::enter_crop(const CropNode& crop, const Affine& map) {
  const Clip* outer = clips_.empty() ? nullptr : &clips_.back();
  const std::uint64_t corners = 4 + (outer == nullptr ? 0 : outer->corners().size());
  meter_.charge(corners * clip_corner_cost);
  const std::uint64_t bytes = (clips_.size() + 1) * corners * 2 * sizeof(Point);
  if (bytes > clip_bytes_reserved_) {
    meter_.reserve(bytes - std::exchange(clip_bytes_reserved_, bytes));
  }
  meter_.push(clips_, Clip(unit_square_of(crop, map), outer));
  return clips_.back().corners().size() >= 3;
}

bool Marks::mark_leaf(const Node& leaf, const Affine& map) {
  mark_.points.clear();
  mark_ = {.points = std::move(mark_.points), .map = {}, .clip = {}};
  if (!clips_.empty()) mark_.clip = clips_.back().corners();
  if (leaf.kind == Kind::Shape) {
    set_paint(leaf.as<ShapeNode>().paint, map);
    if (mark_.colour.alpha > 0) mark_shape(leaf.as<ShapeNode>(), unit_square_of(leaf, map));
  } else if (leaf.kind == Kind::Path) {
    require_in_range(map * Affine::scaling(leaf.frame.width, leaf.frame.height));
    set_paint(leaf.as<PathNode>().paint, map);
    mark_path(leaf.as<PathNode>().points, leaf.as<PathNode>().course, map);
  } else if (leaf.kind == Kind::Glyph) {
    const auto& glyph = leaf.as<GlyphNode>();
    mark_.figure = Figure::Glyph;
    mark_.colour = glyph.colour;
    mark_.letter = glyph.letter;
    mark_.font = glyph.font;
    const Affine em{
        {glyph.size, 0}, {glyph.font.slanted ? -slant * glyph.size : 0, glyph.size}, {}};
    mark_.map = snapped(map.from({0, leaf.frame.baseline}) * em);
  } else {
    mark_.figure = Figure::Pixels;
    mark_.bitmap = &leaf.as<PixelsNode>().bitmap;
    mark_.map = snapped(unit_square_of(leaf, map));
  }
  return mark_.colour.alpha > 0;
}

void Marks::set_paint(Paint paint, const Affine& map) {
  mark_.colour = paint.colour;
  mark_.style = paint.style;
  mark_.stroke = paint.stroke;
  if (paint.style != Style::Solid) mark_.pen_width = 1;
  if (paint.style == Style::Pen && paint.pen_width > 0) {
    const Affine pen = map * Affine::scaling(paint.pen_width, paint.pen_width);
    require_in_range(pen);
    mark_.pen_width = snap((length(pen.x_axis) + length(pen.y_axis)) / 2);
  }
}

void Marks::mark_shape(const ShapeNode& shape, const Affine& map) {
  if (shape.form != Form::Ellipse) return mark_path(corners_of(shape.form), Course::Closed, map);
  meter_.charge(4 * point_cost);
  const Affine ellipse = snapped_ellipse(map, mark_.style == Style::Outline);
  if (ellipse.determinant() != 0) {
    mark_.figure = Figure::Ellipse;
    mark_.map = ellipse;
  } else {
    const Point reach = ellipse.x_axis + ellipse.y_axis;
    mark_.points = {ellipse.origin - reach, ellipse.origin + reach};
    normalise(mark_.points, true);
  }
}

void Marks::mark_path(std::span<const Point> points, Course course, const Affine& map) {
  const bool closed = course != Course::Open && course != Course::Segment;
  const bool curved = course == Course::Arc || course == Course::Pulled;
  meter_.charge(points.size() * point_cost);
  mark_.figure = closed ? Figure::Polygon : Figure::Line;
  mark_.points.reserve(points.size());
  for (const Point point : points) {
    if (mark_.style != Style::Outline) {
      mark_.points.push_back(snap(map(point)));
    } else {
      // Moving each point of a curve to the centre of its pixel would make stairs of it.
      mark_.points.push_back(curved ? snap(map(point)) + Point{0.5, 0.5}
                                    : pixel_centre(map(point)));
    }
  }
  // Dashes show where a path starts, and which way it runs.
  if (mark_.stroke.dash == Dash::Solid) {
    normalise(mark_.points, closed);
  } else {
    drop_repeats(mark_.points, closed);
  }
}

}  // namespace pupil::image
