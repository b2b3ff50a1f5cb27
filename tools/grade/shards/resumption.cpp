#include "tools/grade/shards/resumption.h"

#include <vector>

namespace pupil {

void grade_with_journal(Grader& grader, std::span<const Submission> submissions, Journal& journal,
                        const std::function<void(SubmissionResult&)>& deliver) {
  std::vector<Submission> pending;
  std::vector<size_t> places;
  for (size_t index = 0; index < submissions.size(); ++index) {
    if (journal.has(index)) continue;
    pending.push_back(submissions[index]);
    places.push_back(index);
  }

  size_t next = 0;
  SubmissionResult recalled;
  const auto deliver_recalled_before = [&](size_t end) {
    for (; next < end; ++next) {
      journal.recall(next, recalled);
      deliver(recalled);
    }
  };
  grader.grade(pending, [&](size_t index, SubmissionResult& result) {
    journal.record(places[index], result);
    deliver_recalled_before(places[index]);
    deliver(result);
    ++next;
  });
  deliver_recalled_before(submissions.size());
}

}  // namespace pupil
