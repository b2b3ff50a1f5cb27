// The pixels of pictures, in which a pinhole shows as a cross. Each of these throws Error for a
// picture past the limits on drawing.

#pragma once

#include "image/bitmap.h"
#include "image/picture.h"
#include "image/resources.h"

namespace pupil::image {

// The pixels inside the rounded box.
Bitmap render(const Picture& picture, Resources& resources);

// The pixels to show to a person: at least one, and with the extra row or column if an outline or
// a fraction of a pixel runs into it.
Bitmap render_for_display(const Picture& picture, Resources& resources);

// The picture, made smaller if it does not fit the given size.
Picture shrunk_to_fit(const Picture& picture, double width, double height);

}  // namespace pupil::image
