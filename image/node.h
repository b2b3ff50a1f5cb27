// The inside of a picture, for this layer's own use.
//
// Each node has its own coordinates, in which its box runs from the origin to (width, height).
// Nodes never change once made. A child is never null. A program's memory is counted in the sizes
// of these structures, so small fields go where there would be padding.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "image/bitmap.h"
#include "image/draw/font.h"
#include "image/geometry.h"
#include "image/paint.h"
#include "image/picture.h"

namespace pupil::image {

// Bytecode files store the values of these enumerations. The leaves are the first kinds.
enum class Kind : std::uint8_t { Shape, Path, Glyph, Pixels, Pair, Transform, Crop, Pinhole };
enum class Form : std::uint8_t { Rectangle, Ellipse, Triangle, Star };
// What the points of a path stand for, which decides its ends and what a turned box must fit.
enum class Course : std::uint8_t {
  Open,
  Closed,
  // Open. The box fits its two ends, with one more pixel to the right and below.
  Segment,
  // Closed, with points that follow a curve.
  Arc,
  // Closed, with `pieces_of_curve` points to a side. The box fits only the corners.
  Pulled,
};
inline constexpr std::size_t pieces_of_curve = 32;
// How the two parts of a pair lie: on each other, or with the first left, above, right or below.
enum class Layout : std::uint8_t { Overlaid, Row, Column, ReversedRow, ReversedColumn };

// The size of a node's box.
struct Frame {
  double width = 0;
  double height = 0;
  double baseline = 0;

  friend bool operator==(const Frame&, const Frame&) = default;
};

struct Node {
  Frame frame;
  std::uint64_t references = 1;
  // The leaves below, each counted as often as it shows. It stops growing past the limit.
  std::uint32_t shapes = 1;
  Kind kind = Kind::Shape;
  // Whether some of it came from a saved drawing, which does not say what stood side by side.
  bool pasted : 1 = false;
  bool has_text : 1 = false;

  template <typename Derived>
  [[nodiscard]] const Derived& as() const {
    return static_cast<const Derived&>(*this);
  }
};

// A standard shape, stretched to fill the box.
struct ShapeNode : Node {
  Form form;
  Paint paint;
};

struct PathNode : Node {
  Course course;
  Paint paint;
  std::vector<Point> points;
};

// One letter, which starts at the left of the box and stands on the baseline.
struct GlyphNode : Node {
  Font font;
  char32_t letter;
  Colour colour;
  double size;
};

struct PixelsNode : Node {
  Bitmap bitmap;
};

struct PairNode : Node {
  Picture first;
  Picture second;
  Point first_offset;
  Point second_offset;
  Layout layout;
};

struct TransformNode : Node {
  Picture child;
  Affine map;
};

// Shows only what of the child falls in the box.
struct CropNode : Node {
  Picture child;
  Point offset;
};

// Marks a point of the child, by which pictures can be lined up. Only the root's counts.
struct PinholeNode : Node {
  Picture child;
  Point point;
};

// These keep a node's counts right, and simplify nothing. They throw Error for a frame past the
// limit.
Picture make_shape(Frame frame, Form form, Paint paint);
Picture make_path(Frame frame, std::vector<Point> points, Course course, Paint paint);
Picture make_glyph(Frame frame, char32_t letter, double size, Colour colour, Font font);
Picture make_pixels(Bitmap bitmap);
Picture make_pair(Frame frame, Layout layout, Picture first, Point first_offset, Picture second,
                  Point second_offset);
Picture make_transform(Frame frame, Picture child, const Affine& map, bool pasted);
Picture make_crop(Frame frame, Picture child, Point offset);
Picture make_pinhole(Picture child, Point point);

// The empty picture in place of one that is 0 by 0.
Picture unless_point(Picture picture);

// The corners of a form other than the ellipse, in a box of 1 by 1.
std::span<const Point> corners_of(Form form);

// Whether a walk should remember its result for this pair. Only pairs with two large sides can
// make a walk exponential, so the rest are spared the cost of a table.
inline bool worth_remembering(const PairNode& pair) {
  constexpr std::uint32_t large = 16;
  return pair.first.node()->shapes >= large && pair.second.node()->shapes >= large;
}

}  // namespace pupil::image
