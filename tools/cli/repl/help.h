#pragma once

#include <string>
#include <string_view>

#include "runtime/language/language.h"

namespace pupil {

// What `help` and `(help NAME)` print. `is_known` says that the session has the name.
std::string general_help();
std::string help_for(Language language, std::string_view name, bool is_known);

}  // namespace pupil
