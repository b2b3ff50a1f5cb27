// Pictures as bytes, for the constants of bytecode files.

#pragma once

#include <string>
#include <string_view>

#include "image/error.h"
#include "image/picture.h"

namespace pupil::image {

// Keeps sharing. The same picture gives the same bytes on every host.
std::string serialize(const Picture& picture);

// Throws Error for bytes that serialize could not have written.
Picture deserialize(std::string_view bytes);

}  // namespace pupil::image
