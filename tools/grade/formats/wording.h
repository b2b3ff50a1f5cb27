// The sentences and names that several reports share.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "tools/grade/result.h"

namespace pupil {

// "1 test", "2,000 tests".
std::string counted(size_t count, std::string_view noun);

// "a1.rkt:4:1", or as much of it as is known.
std::string describe_place(const Problem& problem);

// "a1.rkt:4:1: the message".
std::string describe_problem(const Problem& problem);

// Each problem, followed by a line feed.
std::string describe_problems(const SubmissionResult& result);

// For the staff: the reasons, with `separator` between them. They may tell of hidden tests.
std::string describe_review(const Review& review, std::string_view separator);

// What a student is told of a flag, in place of its reasons.
inline constexpr std::string_view review_notice =
    "This mark may not be right, so the course staff should look at this submission.";

// For the student: the notice of a flag, each problem, and then their own assertions if any failed.
// Those come only with feedback.
std::string describe_submission(const SubmissionResult& result);

// The message of a failed test and its hint. A hidden test gives nothing away.
std::string explain_to_student(const TestOutline& test, const TestResult& result);

// The tests' names for platforms that take a name as a key: none is empty, none is one of `taken`,
// and a name that repeats is numbered.
std::vector<std::string> distinct_test_names(const SuiteOutline& suite,
                                             const std::vector<std::string>& taken = {});

// The same, as the headings of gradebook.csv.
inline std::vector<std::string> gradebook_headings(const SuiteOutline& suite) {
  return distinct_test_names(suite, {"id", "score", "max_score"});
}

// A student is not told a hidden test's name.
enum class Audience : uint8_t { Staff, Student };

// A sentence for each adjustment and for the late penalty, with the mark before and after it.
std::string describe_amendments(const SuiteOutline& suite, const SubmissionResult& result,
                                Audience audience, std::string_view separator);

std::string_view title_of(const SuiteOutline& suite);

// At most `most` bytes of the text, cut between characters, with "…" if any was left out.
std::string clipped(std::string_view text, size_t most);

// The text with every run of white space as one space, and nothing that a terminal would obey.
std::string on_one_line(std::string_view text);

// The text with `margin` before each line and a line feed after it, safe for a terminal.
std::string indented(std::string_view text, std::string_view margin);

}  // namespace pupil
