#pragma once

#include <string_view>

#include "image/colour.h"
#include "image/draw/font.h"
#include "image/picture.h"
#include "image/resources.h"

namespace pupil::image {

struct Lettering {
  double size = 0;
  Colour colour = black;
  Font font = {};
  bool underlined = false;

  friend bool operator==(const Lettering&, const Lettering&) = default;
};

// A row of letters, each a whole number of pixels wide, so that two texts side by side equal the
// joined text. Lines stand above one another, with their left edges aligned.
Picture text(std::u32string_view letters, const Lettering& lettering, Resources& resources);

}  // namespace pupil::image
