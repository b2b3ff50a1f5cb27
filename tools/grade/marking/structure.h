#pragma once

#include "tools/grade/marking/failure.h"
#include "tools/grade/marking/submitted_program.h"

namespace pupil {

// Judges `uses!`, `avoids!`, `recursive!` or `not-recursive!`. The solution must have its Usage.
Verdict judge_structure(const Check& check, const Suite& suite, const Solution& solution);

}  // namespace pupil
