#include "tools/grade/marking/doubts.h"

#include "runtime/language/gaps.h"
#include "tools/grade/formats/wording.h"

namespace pupil {

void flag_admitted_gaps(SubmissionResult& result) {
  if (result.count(Status::Pass) == result.tests.size()) return;
  bool is_explained = false;
  for (const Problem& problem : result.problems) {
    if (!admits_gap(problem.message)) continue;
    result.review.flag(Doubt::Unsupported, describe_problem(problem));
    is_explained = true;
  }
  for (const TestResult& test : result.tests) {
    if (is_explained || !admits_gap(test.message)) continue;
    result.review.flag(Doubt::Unsupported, test.message);
    is_explained = true;
  }
}

}  // namespace pupil
