#pragma once

#include <string_view>

#include "runtime/values/structure.h"

namespace pupil {

inline constexpr std::string_view posn_fields[] = {"x", "y"};
inline constexpr StructureType posn_type = {"posn", nullptr, posn_fields, true};

}  // namespace pupil
