#pragma once

#include "compiler/suite/usage.h"
#include "tools/grade/marking/failure.h"

namespace pupil {

// Judges `uses!`, `avoids!`, `recursive!` or `not-recursive!` for a solution in this language.
Verdict judge_structure(const Check& check, const Suite& suite, const Usage& usage,
                        Language language);

}  // namespace pupil
