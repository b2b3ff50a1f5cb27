#pragma once

#include <optional>

#include "image/draw/marks.h"

namespace pupil::image {

// A box outside which the two pictures are sure to draw the same pixels, found from their marks
// alone. Nothing if that is so everywhere.
std::optional<Box> where_marks_differ(const Picture& first, const Picture& second, Seams seams,
                                      Meter& meter);

}  // namespace pupil::image
