#pragma once

#include <string>
#include <string_view>

#include "image/bitmap.h"
#include "image/resources.h"

namespace pupil::image {

// Throws Error if the file is damaged or too large.
Bitmap decode_png(std::string_view bytes, Resources& resources);

// The bitmap must have at least one pixel.
std::string encode_png(const Bitmap& bitmap);

}  // namespace pupil::image
