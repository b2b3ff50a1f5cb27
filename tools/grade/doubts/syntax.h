// Doubts about a suite that uses a submission's macros and forms; see
// compiler/suite/student_syntax.h.
#pragma once

#include "compiler/suite/suite.h"
#include "tools/grade/result.h"

namespace pupil {

// `fitted` is the suite as it was compiled with this submission, if it was.
void flag_syntax_doubts(const Suite& suite, const Suite* fitted, const Program& submission,
                        SubmissionResult& result);

}  // namespace pupil
