// The saved shapes that are drawn with a pen or a brush.

#pragma once

#include "compiler/wxme/datum.h"
#include "image/budget.h"
#include "image/compose.h"

namespace pupil::wxme {

// Of a `point` or a `pulled-point`.
image::Point saved_point(Datum point);

image::Placed saved_polygon(Datum polygon, image::Budget& budget);
image::Placed saved_ellipse(Datum ellipse, image::Budget& budget);
image::Placed saved_line(Datum line, image::Budget& budget);
image::Placed saved_curve(Datum curve, image::Budget& budget);

}  // namespace pupil::wxme
