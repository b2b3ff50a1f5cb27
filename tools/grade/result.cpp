#include "tools/grade/result.h"

#include <algorithm>

namespace pupil {

std::string_view status_name(Status status) {
  switch (status) {
    case Status::Pass: return "pass";
    case Status::Fail: return "fail";
    case Status::Error: return "error";
    case Status::Timeout: return "timeout";
    case Status::Memory: return "memory";
    case Status::Missing: return "missing";
  }
  return "error";
}

void SubmissionResult::reset(size_t test_count) {
  id.clear();
  name.clear();
  file.clear();
  problems.clear();
  own = {};
  listed.clear();
  origin = {};
  amendments = {};
  has_other_files = false;
  review.reasons.clear();
  tests.resize(test_count);
  for (TestResult& test : tests) {
    test.status = Status::Error;
    test.message.clear();
    test.feedback.reset();
    test.adjustment.reset();
    test.part_marks = {};
  }
}

// Plain JSON Lines do not name the file, so the tests have a say too.
bool SubmissionResult::was_graded() const {
  return !file.empty() || count(Status::Missing) < tests.size();
}

bool SubmissionResult::is_adjusted() const {
  const auto has_adjustment = [](const TestResult& test) { return test.adjustment.has_value(); };
  return amendments.total || std::any_of(tests.begin(), tests.end(), has_adjustment);
}

size_t SubmissionResult::count(Status status) const {
  const auto has_status = [&](const TestResult& test) { return test.status == status; };
  return static_cast<size_t>(std::count_if(tests.begin(), tests.end(), has_status));
}

Points marked_score(const SuiteOutline& suite, const SubmissionResult& result) {
  Points total;
  for (size_t index = 0; index < suite.tests.size(); ++index) {
    total += marked(suite.tests[index], result.tests[index]);
  }
  return total;
}

Points score_before_penalty(const SuiteOutline& suite, const SubmissionResult& result) {
  Points total;
  for (size_t index = 0; index < suite.tests.size(); ++index) {
    total += earned(suite.tests[index], result.tests[index]);
  }
  return total;
}

Points score(const SuiteOutline& suite, const SubmissionResult& result) {
  if (result.amendments.total) return result.amendments.total->score;
  const Points total = score_before_penalty(suite, result);
  if (!result.amendments.penalty) return total;
  const Points share = result.amendments.penalty->share;
  return total * Points(share.denominator() - share.numerator(), share.denominator());
}

Points max_score(const SuiteOutline& suite) {
  Points total;
  for (const TestOutline& test : suite.tests) {
    total += test.points;
  }
  return total;
}

}  // namespace pupil
