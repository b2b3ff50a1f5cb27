// An exercise may have the name of a built-in, such as `reverse`. If the tests then called Pupil's,
// an empty file would earn their marks. So a built-in's name is the student's:
//
//   - with a reference, if the reference defines it;
//   - without one, if it is the subject of a test that has nothing else of the student's to test,
//     and no other part of the suite relies on it.
//
// Such names join the suite's `from-student`. library_names.h has the rules for conveniences.
#pragma once

#include <string>
#include <vector>

#include "compiler/suite/compile_suite.h"

namespace pupil {

// The built-ins of the suite's language that a reference's source defines.
std::vector<std::string> builtins_defined_in(std::string name, std::string bytes,
                                             const Suite& suite, CompileOptions options);

// The second rule. Reports an error for a subject that the suite also relies on.
std::vector<std::string> builtins_under_test(CompiledSuite& compiled);

// Reports an error for each name in an `avoids!` that nobody could use, so that everyone would
// pass. `reference` may be null.
void report_unknown_bans(CompiledSuite& compiled, const Program* reference);

}  // namespace pupil
