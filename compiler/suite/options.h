// The options of a suite and of a test. Each function throws a Diagnostic.
#pragma once

#include "compiler/suite/suite.h"
#include "compiler/syntax.h"

namespace pupil {

// For `(suite "Title" option ...)`.
void parse_suite_form(const Syntax& form, Suite& suite);

// Tells whether the form is an option.
bool parse_test_option(const Syntax& form, SuiteTest& test);

}  // namespace pupil
