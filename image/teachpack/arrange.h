// Pictures made from other pictures, by 2htdp/image's rules. They differ from those of compose.h:
// what was given first is on top along a seam too, a picture with no size still has a place, a
// turned or flipped box always fits the shapes, and pinholes are carried along.
// Each throws Error for a result too large to measure.

#pragma once

#include <cstdint>

#include "image/compose.h"
#include "image/paint.h"
#include "image/resources.h"

namespace pupil::image {

// A place along one axis of a picture.
enum class Anchor : std::uint8_t { Start, Centre, End, Baseline, Pinhole };

// A picture that is anchored by its pinhole must have one.
Point anchor_point(const Picture& picture, Anchor across, Anchor down);

// A rectangle or an ellipse, which keeps its paint even if it has no size.
Picture box_shape(double width, double height, Paint paint);
Picture ellipse_shape(double width, double height, Paint paint);

enum class Layer : bool { Under, Over };
// Which of two parts gives the baseline. In a row, it is the one that reaches further below its
// own.
enum class Baseline : bool { Lower, Raised };

// The first over or under the second, whose top left lies at the offset from the first's. The box
// holds both, and the pinhole is the first's.
Picture joined(const Picture& first, Layer layer, const Picture& second, Point offset,
               Baseline baseline = Baseline::Lower);

// The part over the scene. What lies outside the scene's box is cut from both.
Picture placed_in(const Picture& scene, const Placed& part);
// The part over the scene, and cut to the scene's box. The scene stays as it is.
Picture drawn_in(const Picture& scene, const Placed& part);
// The part over the picture, whose box grows to hold `reach`.
Picture drawn_over(const Picture& picture, const Placed& part, const Box& reach);

// A rectangle with a black border.
Picture empty_scene(double width, double height, Colour fill);
// The picture with a line one pixel wide just inside its box.
Picture with_border(const Picture& picture, Colour colour);

// What shows through the window, which may reach outside the picture.
Picture through_window(const Picture& picture, Point top_left, double width, double height);

// The factors must be positive.
Picture stretched(const Picture& picture, double x_factor, double y_factor);

// The mapped picture, in a box that fits its shapes.
Picture refitted(const Picture& picture, const Affine& map, Resources& resources);

bool has_text(const Picture& picture);
// Whether it is a bitmap and nothing more.
bool is_bitmap(const Picture& picture);

}  // namespace pupil::image
