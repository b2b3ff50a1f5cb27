// What grading finds out. Marking fills these in; formats, pages and result files read them.
//
// Nothing here may hold a timing, an absolute path or anything else that differs between runs, and
// a test's status and message are the same whether or not feedback was asked for.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "tools/grade/points.h"
#include "tools/grade/provenance.h"
#include "tools/grade/review.h"

namespace pupil {

// An input or an option with which grading cannot go on.
class GradeError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct TestOutline {
  std::string name;
  Points points{1};
  bool hidden = false;
  std::string hint;
  std::string source;  // The test as the suite writes it.
  // Gradescope's word for when it shows a hidden test, if it ever does.
  std::string shown_after = {};
};

// What reports need to know of a suite.
struct SuiteOutline {
  std::string title;
  std::string file;  // The file that students hand in. Empty if the suite names none.
  std::vector<TestOutline> tests;
  // Changes with anything but a submission that could change a mark: the suite and every file that
  // it uses, the language, the limits and the seed.
  uint64_t fingerprint = 0;
};

enum class Status : uint8_t { Pass, Fail, Error, Timeout, Memory, Missing };

std::string_view status_name(Status status);

// Something to tell of a submission apart from its tests, such as a definition that does not read.
struct Problem {
  std::string message;
  std::string file;     // Relative to the submission.
  uint32_t line = 0;    // From 1, or 0 when the problem is at no one place.
  uint32_t column = 0;  // Likewise.
  std::string source;   // The text of that line, when feedback is asked for.
};

// A value or a term as a page shows it.
struct Shown {
  struct Range {
    uint32_t begin = 0;
    uint32_t end = 0;
  };
  // Each U+FFFC stands for the next picture. Pictures that are left over follow the text.
  std::string text;
  std::vector<std::string> pictures;  // Each a URL from image::to_data_url.
  std::vector<Range> marked;  // Code points, in order and disjoint: what the next step changes.

  bool empty() const { return text.empty() && pictures.empty(); }
};

// A file of the submission, for its page. A picture that could not be drawn has an empty URL.
struct ListedFile {
  std::string name;  // Relative to the submission.
  Shown content;
};

// The story of one failed test. Any part may be empty.
struct Feedback {
  Shown call;
  Shown expected;
  Shown actual;
  Shown difference;  // Where two pictures differ.
  Problem place;     // The student's line: where the error arose, or the function that was called.
  std::vector<Shown> steps;
  bool steps_complete = true;
};

// A score that the staff gave in place of Pupil's.
struct Adjustment {
  Points score;
  std::string note;
};

struct LatePenalty {
  Points share;       // Of the marks earned.
  uint32_t days = 0;  // Begun, if the share is for each day.
};

// What the gradebook's options did to a whole result. Workers and journals know nothing of it.
struct Amendments {
  bool is_absent = false;  // Whether the student is on the roster, and handed in nothing.
  std::optional<LatePenalty> penalty;
  std::optional<Adjustment> total;  // It is final, so there is then no penalty.
};

struct TestResult {
  Status status = Status::Error;  // So that a test that was overlooked never passes.
  std::string message;            // Empty for a pass.
  std::unique_ptr<Feedback> feedback;
  std::optional<Adjustment> adjustment = {};
  Points part_marks = {};  // What it earns though it did not pass.
};

// The student's own assertions, which earn nothing.
struct OwnAssertions {
  uint32_t held = 0;
  uint32_t failed = 0;
  std::vector<Problem> failures;  // The first few.
};

// One of these is reused from submission to submission, so that passing tests allocate nothing.
struct SubmissionResult {
  std::string id;
  std::string name;  // The student's name, where the download tells it.
  std::string file;  // The file that was graded, relative to the submission. Empty if none was.
  std::vector<Problem> problems;
  std::vector<TestResult> tests;  // One for each test of the outline.
  OwnAssertions own;
  std::vector<ListedFile> listed;  // When feedback is asked for.
  Review review;
  Provenance origin;
  Amendments amendments;
  // Whether the submission has files besides those that were graded. It never leaves the worker.
  bool has_other_files = false;

  // Forgets everything, and leaves `test_count` tests that have not passed.
  void reset(size_t test_count);

  // False when the submission had no file to grade.
  bool was_graded() const;
  bool is_adjusted() const;
  size_t count(Status status) const;
};

inline Points marked(const TestOutline& test, const TestResult& result) {
  return result.status == Status::Pass ? test.points : result.part_marks;
}
inline Points earned(const TestOutline& test, const TestResult& result) {
  return result.adjustment ? result.adjustment->score : marked(test, result);
}

// The total as Pupil marked it, then with the tests' adjustments, and at last as it counts.
Points marked_score(const SuiteOutline& suite, const SubmissionResult& result);
Points score_before_penalty(const SuiteOutline& suite, const SubmissionResult& result);
Points score(const SuiteOutline& suite, const SubmissionResult& result);
Points max_score(const SuiteOutline& suite);

}  // namespace pupil
