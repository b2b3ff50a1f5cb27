// The derived forms, by family. Each family's rows are in the file of its name.
#pragma once

#include "compiler/scheme/keywords.h"

namespace pupil::scheme {

std::span<const Keyword> shorthand_forms();

inline constexpr std::span<const Keyword> (*derived_families[])() = {
    shorthand_forms,
};

}  // namespace pupil::scheme
