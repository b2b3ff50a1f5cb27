// Suites that compile, but that would not test what their author thinks.
#pragma once

#include "compiler/suite/named_files.h"

namespace pupil {

// For a form that stands below a test, in a suite whose tests do not run in order.
void warn_of_late_command(const Syntax& form, std::vector<Diagnostic>& diagnostics);

// The suite's program has been generated.
void report_pitfalls(Compilation& compilation, const NamedFiles& files, const Suite& suite);

}  // namespace pupil
