#pragma once

#include <string_view>

#include "image/budget.h"
#include "image/colour.h"
#include "image/picture.h"

namespace pupil::image {

// A row of letters, each a whole number of pixels wide, so that two texts side by side equal the
// joined text. Lines stand above one another, with their left edges aligned.
Picture text(std::u32string_view letters, double size, Colour colour, Budget& budget);

}  // namespace pupil::image
