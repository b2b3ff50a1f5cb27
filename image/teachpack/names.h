// What 2htdp/image calls its colours, pens and fonts, in programs and in saved pictures alike.

#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "image/colour.h"
#include "image/draw/font.h"

namespace pupil::image {

// In the order of Dash, Cap and Join.
inline constexpr std::array<std::string_view, 5> dash_names{"solid", "dot", "long-dash",
                                                            "short-dash", "dot-dash"};
inline constexpr std::array<std::string_view, 3> cap_names{"round", "projecting", "butt"};
inline constexpr std::array<std::string_view, 3> join_names{"round", "bevel", "miter"};

// Case and spaces make no difference to a name.
std::optional<Colour> colour_named(std::string_view name);

// The family that stands in for a face such as "Courier New", or with no face, for a family such
// as "roman".
Family family_named(std::string_view face, std::string_view family);

}  // namespace pupil::image
