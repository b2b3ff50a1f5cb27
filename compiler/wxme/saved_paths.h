// The saved shapes that are drawn with a pen or a brush.

#pragma once

#include "compiler/wxme/datum.h"
#include "image/compose.h"
#include "image/resources.h"

namespace pupil::wxme {

// Of a `point` or a `pulled-point`.
image::Point saved_point(Datum point);

image::Placed saved_polygon(Datum polygon, Resources& resources);
image::Placed saved_ellipse(Datum ellipse, Resources& resources);
image::Placed saved_line(Datum line, Resources& resources);
image::Placed saved_curve(Datum curve, Resources& resources);

}  // namespace pupil::wxme
