// Pupil's Scheme library has conveniences, such as `flatten` and `square`, that are no part of the
// language and that courses ask their students to write. If such a name in a suite simply meant the
// built-in, everyone would earn the marks for Pupil's version. So it is imported, and:
//
//   - with a reference, it is the student's if the reference defines it, and otherwise built in;
//   - without one, it is the student's if some test has nothing else of the student's to test;
//   - otherwise it is the student's own if there is one, and the suite's author is warned.
#pragma once

#include <string>
#include <vector>

#include "compiler/compilation.h"
#include "compiler/suite/suite.h"

namespace pupil {

// The conveniences that a suite mentions, and that it neither defines nor takes from another file.
// Its program was compiled without importing them.
std::vector<std::string> find_library_names(SyntaxSpan forms, const Suite& suite);

bool is_library_name(const Suite& suite, std::string_view name);

// Its program was compiled with its library names imported. Applies the last two rules.
void guess_library_names(SyntaxSpan forms, SyntaxSpan tests, Suite& suite,
                         std::vector<Diagnostic>& diagnostics);

// Applies the first rule instead.
void settle_library_names(Suite& suite, const Program& reference);

// Whether a program has a top-level definition of this name that others may import.
bool exports(const Program& program, std::string_view name);

}  // namespace pupil
