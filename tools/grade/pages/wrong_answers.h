// Counts how often each wrong answer was given.
//
// Most wrong answers in a large class are given once, and some are pictures. So an answer is first
// kept only as a hash, and in full only once it repeats or if it is among the first few.
#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>
#include <vector>

#include "tools/grade/result.h"

namespace pupil {

class WrongAnswers {
 public:
  struct Answer {
    size_t test = 0;
    size_t count = 0;
    Status status = Status::Fail;
    std::string message;
    Shown call;
    Shown expected;
    Shown actual;
    std::vector<std::string> ids;  // Of the first few who gave it.
  };

  void add(const SubmissionResult& result);

  // The most frequent first, with only a few for any one test.
  std::vector<const Answer*> most_common() const;

 private:
  std::unordered_map<uint64_t, uint32_t> first_givers_;  // An index into ids_.
  std::vector<std::string> ids_;
  std::unordered_map<uint64_t, Answer> answers_;
};

}  // namespace pupil
