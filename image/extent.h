#pragma once

#include "image/geometry.h"
#include "image/picture.h"
#include "image/resources.h"

namespace pupil::image {

// The box that fits a picture's shapes once they are mapped. A cropped part counts as far as both
// its shapes and its window reach. Throws Error if finding it is past the limit on work.
Box extent(const Picture& picture, const Affine& map, Resources& resources);

// The same, except that a map that keeps boxes upright gives the picture's own box.
Box mapped_box(const Picture& picture, const Affine& map, Resources& resources);

}  // namespace pupil::image
