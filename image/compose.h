// Pictures made from other pictures, by CSC104's rules (teachpack/ has 2htdp/image's). Each of
// these makes at most one node, and only `turned` looks inside its argument. They throw Error for a
// result too large to measure.

#pragma once

#include <cstdint>

#include "image/geometry.h"
#include "image/picture.h"
#include "image/resources.h"

namespace pupil::image {

// Start is the top of a row or the left of a column. A column has no baseline.
enum class Align : std::uint8_t { Start, Centre, End, Baseline };

Picture beside(const Picture& left, const Picture& right, Align align = Align::Centre);
Picture above(const Picture& top, const Picture& bottom, Align align = Align::Centre);
// Centred, with the first on top.
Picture overlaid(const Picture& top, const Picture& bottom);

// The factors must not be negative.
Picture scaled(const Picture& picture, double x_factor, double y_factor);
// Swaps left and right.
Picture mirrored(const Picture& picture);
// Swaps top and bottom.
Picture flipped(const Picture& picture);
// Clockwise. The new box fits the shapes.
Picture turned(const Picture& picture, double degrees, Resources& resources);

// What shows through the window.
Picture cropped(const Picture& picture, const Box& window);

// A picture, and where its top left lies in some larger drawing. Saved drawings are made of these.
struct Placed {
  Picture picture;
  Point origin;
};

Placed transformed(const Placed& part, const Affine& map, Resources& resources);
Placed layered(const Placed& top, const Placed& bottom);
// Finishes a saved drawing: its box is the one that was saved, whatever lies outside it.
Picture framed(const Placed& drawing, double width, double height, double baseline);

}  // namespace pupil::image
