// Work that is handed in under another language than the suite's.
#pragma once

#include "tools/grade/marking/assignment.h"

namespace pupil {

// Compiles a program in the language that it declares. If it is no sound program in that one, but
// is in the suite's, then the declaration was the slip, and the program keeps to the suite's from
// now on. Either way, another language than the suite's or the reference's is flagged. Throws as
// SubmittedProgram::compile_solution does.
Solution compile_in_likeliest_language(const Assignment& assignment, SubmittedProgram& submitted,
                                       Review& review);

}  // namespace pupil
