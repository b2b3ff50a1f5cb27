// A class's figures, kept in memory that does not grow with the class.
#pragma once

#include <map>
#include <vector>

#include "tools/grade/result.h"

namespace pupil {

class Tally {
 public:
  explicit Tally(const SuiteOutline& suite) : passes_(suite.tests.size()) {}

  void add(const SubmissionResult& result, Points score);

  size_t size() const { return size_; }
  // Students who handed in nothing are in no other figure.
  size_t absent() const { return absent_; }
  size_t with_problems() const { return with_problems_; }
  size_t passes(size_t test) const { return passes_[test]; }
  // How many submissions have each score.
  const std::map<double, size_t>& scores() const { return scores_; }

  // These give 0 for an empty class.
  double mean() const;
  double median() const;
  // A whole percentage that is 0 or 100 only when it is exactly so.
  size_t percent_of_class(size_t count) const;

 private:
  double score_at(size_t rank) const;

  size_t size_ = 0;
  size_t absent_ = 0;
  size_t with_problems_ = 0;
  std::vector<size_t> passes_;
  std::map<double, size_t> scores_;
};

}  // namespace pupil
