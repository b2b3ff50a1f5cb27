// The report for a person at a terminal: every test of a lone submission, or else the flagged
// submissions, a line for each submission and then the figures of the class.
#include <algorithm>

#include "tools/grade/formats/report.h"
#include "tools/grade/formats/tally.h"
#include "tools/grade/formats/wording.h"

namespace pupil {
namespace {

constexpr size_t id_columns = 18;
constexpr size_t remark_bytes = 64;

enum class Colour : uint8_t { Bold = 1, Red = 31, Green = 32, Yellow = 33 };

std::string padding(std::string_view text, size_t columns) {
  const auto characters = static_cast<size_t>(
      std::count_if(text.begin(), text.end(), [](char byte) { return (byte & 0xC0) != 0x80; }));
  return std::string(columns - std::min(columns, characters), ' ');
}

std::string right_aligned(const std::string& text, size_t columns) {
  return padding(text, columns) + text;
}

class TextReport : public Report {
 public:
  TextReport(const Batch& batch, Stream& out)
      : suite_(batch.suite),
        out_(out),
        is_lone_(batch.size() == 1),
        has_colour_(out.wants_colour()),
        most_(max_score(suite_)),
        out_of_("/" + most_.to_rounded()),
        score_columns_(out_of_.size() * 2 + 1),
        tally_(suite_) {
    const auto is_fraction = [](const TestOutline& test) { return test.points.denominator() > 1; };
    if (std::any_of(suite_.tests.begin(), suite_.tests.end(), is_fraction) ||
        batch.gradebook != nullptr) {
      score_columns_ += 3;
    }
    for (const TestOutline& test : suite_.tests) names_.push_back(on_one_line(test.name));
    out_.write(coloured(Colour::Bold, on_one_line(title_of(suite_))) + "\n\n");
  }

  void add(const SubmissionResult& result) override {
    const Points total = score(suite_, result);
    tally_.add(result, total);
    const Colour colour = total == most_           ? Colour::Green
                          : total.numerator() == 0 ? Colour::Red
                                                   : Colour::Yellow;
    const std::string mark = total.to_rounded() + out_of_;
    const std::string who =
        on_one_line(result.name.empty() ? result.id : result.id + " " + result.name);
    const std::string reasons = describe_review(result.review, "\n");
    if (is_lone_) {
      out_.write(indented(reasons, "Needs review: "));
      write_tests(result);
      out_.write(indented(describe_amendments(suite_, result, Audience::Staff, "\n"), ""));
      out_.write(who + ": " + coloured(colour, mark) + "\n");
      return;
    }
    if (!reasons.empty()) flagged_ += "  " + who + " (" + mark + ")\n" + indented(reasons, "    ");
    const std::string remark = brief_remark(result);
    rows_ += padding(mark, score_columns_) + coloured(colour, mark) + "  " + who +
             (remark.empty() ? "" : padding(who, id_columns) + "  " + remark) + "\n";
  }

  void finish() override {
    if (is_lone_) return;
    if (!flagged_.empty()) {
      out_.write(coloured(Colour::Bold, "Needs review") + "\n" + flagged_ + "\n");
    }
    out_.write(rows_);
    std::string text =
        tally_.size() == 0 ? "" : "\n" + coloured(Colour::Bold, "Passed  Test") + "\n";
    for (size_t test = 0; test < names_.size() && tally_.size() > 0; ++test) {
      text += right_aligned(std::to_string(tally_.percent_of_class(tally_.passes(test))), 5) +
              "%  " + clipped(names_[test], id_columns + remark_bytes) + "\n";
    }
    text += "\n" + counted(tally_.size(), "submission") + ": mean " +
            rounded_decimal(tally_.mean()) + ", median " + rounded_decimal(tally_.median()) +
            ", out of " + most_.to_rounded();
    if (tally_.with_problems() > 0) {
      text += "; " + std::to_string(tally_.with_problems()) + " with problems";
    }
    if (tally_.absent() > 0) text += "; " + std::to_string(tally_.absent()) + " absent";
    out_.write(text + "\n");
  }

 private:
  std::string coloured(Colour colour, const std::string& text) const {
    if (!has_colour_) return text;
    return "\x1b[" + std::to_string(static_cast<int>(colour)) + "m" + text + "\x1b[0m";
  }

  // What was done to the mark, or else the first problem, or else the first test that did not pass.
  std::string brief_remark(const SubmissionResult& result) const {
    std::string amendments = describe_amendments(suite_, result, Audience::Staff, "; ");
    if (!amendments.empty()) return amendments;
    if (!result.problems.empty()) {
      // A reason for grading nothing is all that the row has to say, so it is not cut.
      const std::string problem = on_one_line(describe_problem(result.problems[0]));
      return result.was_graded() ? clipped(problem, 2 * remark_bytes) : problem;
    }
    const auto failed = [](const TestResult& test) { return test.status != Status::Pass; };
    const auto first = std::find_if(result.tests.begin(), result.tests.end(), failed);
    if (first == result.tests.end()) return "";
    const auto others = std::count_if(first + 1, result.tests.end(), failed);
    return std::string(status_name(first->status)) + ": " +
           clipped(names_[static_cast<size_t>(first - result.tests.begin())], remark_bytes) +
           (others == 0 ? "" : ", and " + std::to_string(others) + " more");
  }

  void write_tests(const SubmissionResult& result) {
    std::string text = indented(describe_submission(result), "");
    if (!text.empty()) text += "\n";
    for (size_t index = 0; index < names_.size(); ++index) {
      const TestOutline& test = suite_.tests[index];
      const TestResult& outcome = result.tests[index];
      const bool passed = outcome.status == Status::Pass;
      const std::string status(status_name(outcome.status));
      const std::string worth = test.points.to_rounded();
      text += coloured(passed ? Colour::Green : Colour::Red, status) + padding(status, 7) +
              right_aligned(earned(test, outcome).to_rounded() + "/" + worth, score_columns_) +
              "  " + names_[index] + (test.hidden ? " (hidden)\n" : "\n");
      if (passed || !result.was_graded()) continue;
      const std::string margin(score_columns_ + 11, ' ');
      text += indented(outcome.message, margin);
      if (!test.hint.empty()) text += indented("Hint: " + test.hint, margin);
    }
    out_.write(text + "\n");
  }

  const SuiteOutline& suite_;
  Stream& out_;
  bool is_lone_;
  bool has_colour_;
  Points most_;
  std::string out_of_;
  size_t score_columns_;
  Tally tally_;
  std::vector<std::string> names_;
  // The last submission may be flagged, so the rows wait for it.
  std::string flagged_;
  std::string rows_;
};

}  // namespace

std::unique_ptr<Report> text_report(const Batch& batch, Stream& out) {
  return std::make_unique<TextReport>(batch, out);
}

}  // namespace pupil
