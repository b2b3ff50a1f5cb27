#pragma once

#include "image/bitmap.h"
#include "image/meter.h"
#include "image/picture.h"

namespace pupil::image {

// Whether the two were built alike, to the last bit. It takes time in proportion to their nodes,
// however often those are shared.
bool same_structure(const Picture& first, const Picture& second, Meter& meter);

// Whether the bitmaps have the same pixels.
bool same_bitmap(const Bitmap& first, const Bitmap& second, Meter& meter);

}  // namespace pupil::image
