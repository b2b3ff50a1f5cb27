// The rules by which marking flags a result for review.
#pragma once

#include "tools/grade/result.h"

namespace pupil {

// Flags a result that lost marks, if any of its messages admits that Pupil lacks something.
void flag_admitted_gaps(SubmissionResult& result);

}  // namespace pupil
