#include "tools/grade/formats/tally.h"

#include <algorithm>

namespace pupil {

void Tally::add(const SubmissionResult& result, Points score) {
  if (result.amendments.is_absent) {
    ++absent_;
    return;
  }
  ++size_;
  ++scores_[score.to_double()];
  if (!result.problems.empty()) ++with_problems_;
  for (size_t test = 0; test < passes_.size(); ++test) {
    if (result.tests[test].status == Status::Pass) ++passes_[test];
  }
}

double Tally::mean() const {
  double total = 0;
  for (const auto& [score, count] : scores_) total += score * static_cast<double>(count);
  return size_ == 0 ? 0 : total / static_cast<double>(size_);
}

double Tally::median() const { return (score_at((size_ - 1) / 2) + score_at(size_ / 2)) / 2; }

size_t Tally::percent_of_class(size_t count) const {
  if (count == 0) return 0;
  if (count == size_) return 100;
  return std::clamp<size_t>((100 * count + size_ / 2) / size_, 1, 99);
}

double Tally::score_at(size_t rank) const {
  for (const auto& [score, count] : scores_) {
    if (rank < count) return score;
    rank -= count;
  }
  return 0;
}

}  // namespace pupil
