#pragma once

#include <string_view>

namespace pupil {

// What a file is, such as "a PDF document", if its first bytes show that it is not source code.
// Otherwise empty.
std::string_view foreign_kind_of(std::string_view bytes);

}  // namespace pupil
