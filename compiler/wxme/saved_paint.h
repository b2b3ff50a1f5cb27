#pragma once

#include "compiler/wxme/datum.h"
#include "image/paint.h"

namespace pupil::wxme {

// A `color` node or a name. As in Racket, an unknown name is black.
image::Colour saved_colour(Datum colour);

// The mode is `outline`, `solid` or an alpha, and the colour may also be a `pen` node.
image::Paint saved_paint(Datum mode, Datum colour);
image::Paint saved_outline(Datum colour);
// Of a line or a curve.
image::Paint saved_ink(Datum colour);

}  // namespace pupil::wxme
