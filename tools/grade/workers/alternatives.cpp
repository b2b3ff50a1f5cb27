#include "tools/grade/workers/alternatives.h"

#include <algorithm>

#include "tools/grade/classes/file_choice.h"
#include "tools/grade/classes/file_tree.h"

namespace pupil {

void AlternativeMarker::compare(const Submission& submission, Progress& progress,
                                SubmissionResult& result) {
  if (!result.has_other_files || result.count(Status::Pass) == result.tests.size()) return;
  if (progress.enter({Phase::Reading, /*index=*/1}) != nullptr) {
    result.review.flag(Doubt::Choice, "the submission's other programs could not be marked");
    return;
  }
  const SuiteOutline& suite = assignment_.outline();
  std::vector<Submission::Upload> others;
  try {
    others = other_programs(submission, suite.file, result.file);
  } catch (const UnreadableFile&) {
    return;  // Some deeper folder is too large or closed, and the file above it stands.
  }
  constexpr std::size_t most_compared = 8;
  others.resize(std::min(others.size(), most_compared));
  Submission alternative = submission;
  SubmissionResult other_result;
  for (const Submission::Upload& other : others) {
    if (!marker_) marker_.emplace(assignment_, unseen_progress_);
    alternative.substitute = &other;
    marker_->mark(alternative, other_result);
    const Points marks = score(suite, other_result);
    if (marks.to_double() <= score(suite, result).to_double()) continue;
    result.review.flag(Doubt::Choice,
                       other.name + " would earn " + marks.to_rounded() +
                           (result.file.empty() ? "" : ", but " + result.file + " was graded"));
  }
}

}  // namespace pupil
