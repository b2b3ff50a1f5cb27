// A saved text is a node for each letter, placed by the font of the machine that saved it.

#pragma once

#include <optional>

#include "compiler/wxme/datum.h"
#include "image/compose.h"
#include "image/resources.h"

namespace pupil::wxme {

// One `text` node, centred on the origin.
image::Placed saved_letters(Datum text, Resources& resources);

// If the shape is nothing but lines of text in one style, that text laid out again in Pupil's font,
// and turned or scaled as it was. It then equals what `text->image` makes.
std::optional<image::Picture> plain_text(Datum shape, Resources& resources);

}  // namespace pupil::wxme
