// A student's own assertions and rackunit checks, which never run with the instructor's tests.
#pragma once

#include "tools/grade/marking/failure.h"
#include "tools/grade/marking/loader.h"

namespace pupil {

// Runs them on the student's own definitions. The failures name files as the program does.
OwnAssertions run_own_assertions(const Assignment& assignment, Machine& machine,
                                 const Program& program);

// Judges `catches!`. The program has open globals, and imports the names that it lacks.
Verdict judge_catches(const Assignment& assignment, Machine& machine, const Program& program,
                      const Check& check, Allowance allowance);

}  // namespace pupil
