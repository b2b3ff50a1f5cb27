#pragma once

#include <string_view>

#include "image/bitmap.h"
#include "image/resources.h"

namespace pupil::image {

// The first frame. Throws Error if the file is damaged or too large.
Bitmap decode_gif(std::string_view bytes, Resources& resources);

}  // namespace pupil::image
