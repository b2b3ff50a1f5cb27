#include "tools/grade/result.h"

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
  tests.resize(test_count);
  for (TestResult& test : tests) {
    test.status = Status::Error;
    test.message.clear();
    test.feedback.reset();
  }
}

Points score(const SuiteOutline& suite, const SubmissionResult& result) {
  Points total;
  for (size_t index = 0; index < suite.tests.size(); ++index) {
    if (result.tests[index].status == Status::Pass) {
      total += suite.tests[index].points;
    }
  }
  return total;
}

Points max_score(const SuiteOutline& suite) {
  Points total;
  for (const TestOutline& test : suite.tests) {
    total += test.points;
  }
  return total;
}

}  // namespace pupil
