#pragma once

#include <cstdint>

#include "image/bitmap.h"
#include "image/geometry.h"
#include "image/meter.h"
#include "image/picture.h"

namespace pupil::image {

// The account of one drawing or comparison.
Meter drawing_meter(Resources& resources);

// Draws the picture at the top left of a transparent canvas. A pixel that nothing covers is all
// zeros, so canvases compare byte for byte.
Bitmap paint(const Picture& picture, std::int64_t width, std::int64_t height, Meter& meter);

// Whether two pictures of one rounded size draw the same pixels in the region.
bool same_pixels(const Picture& first, const Picture& second, const Box& region, Meter& meter);

// A canvas's side for a picture's side. Outlines run one pixel past the box.
std::int64_t canvas_side(std::int64_t rounded_side);

// Throws Error if the picture is too large to draw.
void require_drawable(const Picture& picture);

}  // namespace pupil::image
