// The pictures that have no parts. Sizes must not be negative, and whatever is 0 by 0 is the empty
// picture.

#pragma once

#include <vector>

#include "image/bitmap.h"
#include "image/geometry.h"
#include "image/paint.h"
#include "image/picture.h"

namespace pupil::image {

Picture rectangle(double width, double height, Paint paint);
Picture oval(double width, double height, Paint paint);
// Equilateral, with its point up.
Picture triangle(double side, Paint paint);
// Five-pointed and self-crossing, in a square box.
Picture star(double side, Paint paint);
Picture blank(double width, double height);

// Straight lines through the points. The picture's box is the one around them.
Picture path(std::vector<Point> points, bool closed, Paint paint);

Picture from_bitmap(Bitmap bitmap);

}  // namespace pupil::image
