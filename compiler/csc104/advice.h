// What to tell a beginner who has used a name that is bound nowhere.
#pragma once

#include <string>

#include "compiler/csc104/scope.h"

namespace pupil::csc104 {

// Empty if there is nothing useful to say.
std::string advice_for_unbound(const Compilation& compilation, const Scope& scope,
                               std::string_view name);

// Whether mathematics writes this function between its arguments.
bool is_operator(std::string_view name);
// Whether a call has such an operator in second place, as (x + 1) does.
bool is_infix(const Syntax& call);
std::string advice_for_infix(const Compilation& compilation, const Syntax& call);

}  // namespace pupil::csc104
