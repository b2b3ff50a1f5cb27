// Pictures to and from the formats of other programs.

#pragma once

#include <string>
#include <string_view>

#include "image/error.h"
#include "image/picture.h"
#include "image/resources.h"

namespace pupil::image {

// The picture in a PNG, JPEG or GIF file, with its pixels as they are stored, which is how Racket
// shows it. Their memory is asked for first. Throws Error for other bytes, and for damaged ones.
Picture decode_image_file(std::string_view bytes, Resources& resources);
// The same, but a photograph is turned as its camera noted.
Picture decode_upright_image_file(std::string_view bytes);

// Draws the picture as a PNG file. Throws Error if it is too large or intricate to draw.
std::string to_png(const Picture& picture, Resources& resources);

// The same as a `data:` URL for a page. A huge picture is drawn smaller, so that pages stay light.
// Throws Error if it is too intricate to draw.
std::string to_data_url(const Picture& picture, Resources& resources);

// The Base64 of some bytes, in which pages and terminals take files.
std::string to_base64(std::string_view bytes);

// An `<img class="picture">` element that holds the picture, or a `<span class="picture">` that
// gives its size if it cannot be drawn. Never throws Error.
std::string to_html(const Picture& picture);

}  // namespace pupil::image
