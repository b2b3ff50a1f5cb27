// The inside of a picture, for this layer's own use.
//
// Each node has its own coordinates, in which its box runs from the origin to (width, height).
// Nodes never change once made. A child is never the empty picture.

#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "image/bitmap.h"
#include "image/geometry.h"
#include "image/paint.h"
#include "image/picture.h"

namespace pupil::image {

// Bytecode files store the values of these three enumerations. The leaves are the first kinds.
enum class Kind : std::uint8_t { Shape, Path, Glyph, Pixels, Pair, Transform, Crop };
enum class Form : std::uint8_t { Rectangle, Ellipse, Triangle, Star };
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
  bool pasted = false;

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
  std::vector<Point> points;
  bool closed;
  Paint paint;
};

// One letter, which starts at the left of the box and stands on the baseline.
struct GlyphNode : Node {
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

// These keep a node's counts right, and simplify nothing. They give the empty picture for a frame
// of 0 by 0, and throw Error for one past the limit.
Picture make_shape(Frame frame, Form form, Paint paint);
Picture make_path(Frame frame, std::vector<Point> points, bool closed, Paint paint);
Picture make_glyph(Frame frame, char32_t letter, double size, Colour colour);
Picture make_pixels(Bitmap bitmap);
Picture make_pair(Frame frame, Layout layout, Picture first, Point first_offset, Picture second,
                  Point second_offset);
Picture make_transform(Frame frame, Picture child, const Affine& map, bool pasted);
Picture make_crop(Frame frame, Picture child, Point offset);

// The corners of a form other than the ellipse, in a box of 1 by 1.
std::span<const Point> corners_of(Form form);

// Whether a walk should remember its result for this pair. Only pairs with two large sides can
// make a walk exponential, so the rest are spared the cost of a table.
inline bool worth_remembering(const PairNode& pair) {
  constexpr std::uint32_t large = 16;
  return pair.first.node()->shapes >= large && pair.second.node()->shapes >= large;
}

}  // namespace pupil::image
