// Flags for the failures that Pupil knows are not the student's.
#pragma once

#include "tools/grade/marking/assignment.h"
#include "tools/grade/marking/failure.h"

namespace pupil {

// Flags a result that lost marks, if any of its messages admits that Pupil lacks something.
void flag_admitted_gaps(SubmissionResult& result);

// Flags a test that failed for want of a name which the suite may have meant as the real
// language's.
void flag_gap_in_suite(const Assignment& assignment, const SuiteTest& test, const Failure& failure,
                       Review& review);

// Flags a result if the machine's memory or clock, rather than a limit of the suite's, stopped part
// of it.
void flag_machine_faults(std::span<const Casualty> casualties, SubmissionResult& result);

}  // namespace pupil
