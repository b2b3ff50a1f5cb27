#include "tools/grade/doubts/syntax.h"

#include <algorithm>

#include "compiler/suite/library_names.h"
#include "compiler/suite/student_syntax.h"

namespace pupil {

void flag_syntax_doubts(const Suite& suite, const Suite* fitted, const Program& submission,
                        SubmissionResult& result) {
  if (!suite.reference.empty() || result.count(Status::Pass) == result.tests.size()) return;
  for (const std::string& name : forms_taken_over(suite, submission)) {
    result.review.flag(Doubt::Choice,
                       "the tests used the submission's own " + name + ", not Pupil's");
  }
  // With no reference, nothing has shown that the excused errors are not the suite's own.
  const auto is_defined = [&](const std::string& name) { return exports(submission, name); };
  for (const Excuse& excuse : (fitted != nullptr ? *fitted : suite).excuses) {
    if (!std::all_of(excuse.names.begin(), excuse.names.end(), is_defined)) continue;
    result.review.flag(Doubt::Choice, "line " + std::to_string(excuse.position.line) +
                                          " of the suite does not compile, as " + excuse.names[0] +
                                          " is no macro or structure here");
    return;
  }
}

}  // namespace pupil
