#pragma once

#include <functional>
#include <span>

#include "tools/grade/shards/journal.h"
#include "tools/grade/workers/grader.h"

namespace pupil {

// Delivers every submission's result in order: from the journal if it has one, and otherwise from
// the grader, by way of the journal.
void grade_with_journal(Grader& grader, std::span<const Submission> submissions, Journal& journal,
                        const std::function<void(SubmissionResult&)>& deliver);

}  // namespace pupil
