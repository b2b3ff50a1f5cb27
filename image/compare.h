// Two pictures are the same when their rounded sizes and their pinholes agree, and they draw the
// same pixels.

#pragma once

#include <string>

#include "image/error.h"
#include "image/picture.h"
#include "image/resources.h"

namespace pupil::image {

// Throws Error when the answer needs a drawing that is past the limits.
bool same_picture(const Picture& first, const Picture& second, Resources& resources);

// Says how two pictures that are not the same differ, as a clause: "the images are both 20×20, and
// 12 pixels differ, in the 4×3 region whose top left is at (5, 6)". Never throws Error.
std::string describe_difference(const Picture& first, const Picture& second, Resources& resources);

// A faded drawing of the pictures, with the pixels that differ in red.
// Throws Error if either is past the limits on drawing.
Picture difference_picture(const Picture& first, const Picture& second, Resources& resources);

}  // namespace pupil::image
