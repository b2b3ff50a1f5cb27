// A picture as the list of marks that draw it, lowest first, in snapped pixel coordinates.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "image/draw/clip.h"
#include "image/meter.h"
#include "image/node.h"

namespace pupil::image {

enum class Figure : std::uint8_t { Polygon, Line, Ellipse, Glyph, Pixels };

// The fields that a figure does not use have their default values.
struct Mark {
  Figure figure = Figure::Polygon;
  Colour colour = black;
  Style style = Style::Solid;
  Stroke stroke = {};
  Font font = {};
  double pen_width = 0;
  // Of a polygon or a line.
  std::vector<Point> points;
  // From the unit circle, the font's unit square or the bitmap's.
  Affine map;
  char32_t letter = 0;
  const Bitmap* bitmap = nullptr;
  // The convex polygon outside which nothing shows. It is empty for a mark that is not cropped.
  std::span<const Point> clip;
};

// Holds all that the mark draws, and may be a little larger.
Box reach_of(const Mark& mark);

// Neighbours in a row or column share the pixels along their seam, so one of them must be on top.
enum class Seams : std::uint8_t {
  // The one that ends up to the left, or higher. This depends on nothing but geometry, so that
  // mirroring a row gives the row of the mirrored parts.
  ByPosition,
  // The one that was given first, which is how 2htdp/image saves a drawing.
  AsMade,
};

class Marks {
 public:
  // Throws Error if the picture has too many shapes. It must outlive this.
  Marks(const Picture& picture, Seams seams, Meter& meter);

  // The next mark that can show, or null. It lasts until the next call.
  const Mark* next();

 private:
  struct Visit {
    const Node* node;
    Affine map;
    std::size_t clip_depth;
  };

  // Each gives false if nothing can show.
  bool descend(const Node* node, Affine map);
  bool enter_crop(const CropNode& crop, const Affine& map);
  bool mark_leaf(const Node& leaf, const Affine& map);
  void mark_shape(const ShapeNode& shape, const Affine& map);
  void mark_path(std::span<const Point> points, Course course, const Affine& map);
  void set_paint(Paint paint, const Affine& map);
  [[nodiscard]] bool first_is_on_top(const PairNode& pair, const Affine& map) const;

  Seams seams_;
  Meter& meter_;
  std::vector<Visit> pending_;
  std::vector<Clip> clips_;
  std::uint64_t clip_bytes_reserved_ = 0;
  Mark mark_;
};

}  // namespace pupil::image
