#pragma once

#include <string_view>

#include "image/bitmap.h"
#include "image/geometry.h"
#include "image/resources.h"

namespace pupil::image {

inline constexpr std::string_view jpeg_signature = "\xFF\xD8";

struct Photograph {
  Bitmap bitmap;
  // Cameras store the pixels as the sensor lay, and note the turn that sets them upright.
  Affine upright;
};

// Throws Error if the file is damaged or too large.
Photograph decode_jpeg(std::string_view bytes, Resources& resources);

}  // namespace pupil::image
