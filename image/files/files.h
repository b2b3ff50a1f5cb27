// Pictures to and from the formats of other programs.

#pragma once

#include <string>
#include <string_view>

#include "image/budget.h"
#include "image/error.h"
#include "image/picture.h"

namespace pupil::image {

// The picture in a PNG or JPEG file. Throws Error if the bytes are neither, or are damaged.
Picture decode_image_file(std::string_view bytes);
// The same, with the memory of its pixels asked for before they are decoded.
Picture decode_image_file(std::string_view bytes, Budget& budget);

// Draws the picture as a PNG file. Throws Error if it is too large or intricate to draw.
std::string to_png(const Picture& picture, Budget& budget);

// The same as a `data:` URL for a page. A huge picture is drawn smaller, so that pages stay light.
// Throws Error if it is too intricate to draw.
std::string to_data_url(const Picture& picture, Budget& budget);

// The Base64 of some bytes, in which pages and terminals take files.
std::string to_base64(std::string_view bytes);

// An `<img class="picture">` element that holds the picture, or a `<span class="picture">` that
// gives its size if it cannot be drawn. Never throws Error.
std::string to_html(const Picture& picture);

}  // namespace pupil::image
