// A picture may have a pinhole: a point by which it can be lined up with others.

#pragma once

#include <optional>

#include "image/geometry.h"
#include "image/picture.h"

namespace pupil::image {

std::optional<Point> pinhole_of(const Picture& picture);
bool same_pinhole(const Picture& first, const Picture& second);

// Halfway across, and halfway down to the baseline.
Point central_pinhole(const Picture& picture);

// Replaces any pinhole that the picture has.
Picture with_pinhole(const Picture& picture, std::optional<Point> pinhole);

// The picture without its pinhole. It is never null: an empty picture becomes a node with no size,
// which has a place when it is combined with others.
Picture body_of(const Picture& picture);

// The picture as it is shown, with a line across and a line down through its pinhole.
Picture with_cross_hairs(const Picture& picture);

}  // namespace pupil::image
