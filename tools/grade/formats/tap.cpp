// The Test Anything Protocol, with a point for each test of each submission. The stream follows
// version 14 but says 13, which readers of 14 accept, because `prove` refuses anything later.
#include "runtime/io/escape.h"
#include "tools/grade/formats/report.h"
#include "tools/grade/formats/wording.h"

namespace pupil {
namespace {

// Unescaped, the "#" of "#true" would start a directive.
std::string description(std::string_view text) {
  std::string escaped;
  for (const char character : on_one_line(text)) {
    if (character == '#' || character == '\\') escaped += '\\';
    escaped += character;
  }
  return escaped;
}

class TapReport : public Report {
 public:
  TapReport(const Batch& batch, Stream& out)
      : suite_(batch.suite), out_(out), is_lone_(batch.size() == 1) {
    for (const TestOutline& test : suite_.tests) names_.push_back(description(test.name));
    out_.write("TAP version 13\n1.." + std::to_string(batch.size() * names_.size()) + "\n");
  }

  void add(const SubmissionResult& result) override {
    std::string tap = "# " + on_one_line(result.id) + ": " + score(suite_, result).to_decimal() +
                      "/" + max_score(suite_).to_decimal() + "\n" +
                      indented(describe_review(result.review, "\n"), "#   needs review: ") +
                      indented(describe_problems(result), "#   ");
    const std::string owner = is_lone_ ? " - " : " - " + description(result.id) + ": ";
    for (size_t index = 0; index < names_.size(); ++index) {
      const TestResult& test = result.tests[index];
      tap.append(test.status == Status::Pass ? "ok " : "not ok ").append(std::to_string(++points_));
      tap.append(owner).append(names_[index]) += '\n';
      if (test.status == Status::Pass) continue;
      // A JSON string is a YAML string too.
      tap.append("  ---\n  status: ").append(status_name(test.status)).append("\n  message: ");
      append_json(tap, test.message);
      tap += "\n  ...\n";
    }
    out_.write(tap);
  }

 private:
  const SuiteOutline& suite_;
  Stream& out_;
  bool is_lone_;
  std::vector<std::string> names_;
  size_t points_ = 0;
};

}  // namespace

std::unique_ptr<Report> tap_report(const Batch& batch, Stream& out) {
  return std::make_unique<TapReport>(batch, out);
}

}  // namespace pupil
