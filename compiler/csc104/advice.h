// What to tell a beginner who has used a name that is bound nowhere.
#pragma once

#include <string>

#include "compiler/csc104/scope.h"

namespace pupil::csc104 {

// Empty if there is nothing useful to say.
std::string advice_for_unbound(const Compilation& compilation, const Scope& scope,
                               std::string_view name);

}  // namespace pupil::csc104
