#pragma once

#include <string>

#include "tools/design/coverage.h"

namespace pupil {

// The lines of `pupil run --coverage`. `folder` goes before each file's name.
std::string coverage_report(const Coverage& coverage, std::string_view folder);

}  // namespace pupil
