#pragma once

#include <functional>

#include "compiler/suite/suite.h"
#include "compiler/syntax.h"

namespace pupil {

// Reads one generator of a `for-all`. `lower` compiles the expressions of a `one-of`. Throws a
// Diagnostic.
InputSet parse_generator(const Syntax& syntax, Language language,
                         const std::function<SuiteExpression(const Syntax&)>& lower);

}  // namespace pupil
