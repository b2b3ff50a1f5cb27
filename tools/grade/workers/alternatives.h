// Whether the answer is in another of the submission's files than the one that was graded.
//
// Names cannot tell: a1-final.rkt may be the answer or a draft, and a helper is neither. So when a
// submission loses marks, its other programs are marked too. The mark stays that of the chosen
// file, and is flagged if another would earn more.
#pragma once

#include <atomic>
#include <cstdint>
#include <optional>

#include "tools/grade/marking/marker.h"

namespace pupil {

class AlternativeMarker {
 public:
  explicit AlternativeMarker(const Assignment& assignment) : assignment_(assignment) {}

  void compare(const Submission& submission, Progress& progress, SubmissionResult& result);

 private:
  const Assignment& assignment_;
  // The supervisor sees all of this as one stage, so that it blames no test of the chosen file.
  std::atomic<std::uint64_t> unseen_whereabouts_{0};
  Progress unseen_progress_{unseen_whereabouts_};
  std::optional<Marker> marker_;
};

}  // namespace pupil
