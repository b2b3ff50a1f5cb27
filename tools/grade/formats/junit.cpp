// JUnit XML, in the subset that Jenkins's schema and Testmo both accept. A submission is a
// testsuite. The format has no place for points, so they are properties.
#include "runtime/io/escape.h"
#include "tools/grade/formats/report.h"
#include "tools/grade/formats/wording.h"

namespace pupil {
namespace {

std::string attribute(std::string_view name, std::string_view value) {
  return " " + std::string(name) + "=\"" + html_text(on_one_line(value)) + "\"";
}

std::string property(std::string_view name, std::string_view value) {
  return "      <property" + attribute("name", name) + attribute("value", value) + "/>\n";
}

class JunitReport : public Report {
 public:
  JunitReport(const Batch& batch, Stream& out) : suite_(batch.suite), out_(out) {
    for (const std::string& name : distinct_test_names(suite_)) {
      openings_.push_back("    <testcase" + attribute("name", name));
    }
    out_.write("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites" +
               attribute("name", title_of(suite_)) +
               attribute("tests", std::to_string(batch.size() * suite_.tests.size())) + ">\n");
  }

  void add(const SubmissionResult& result) override {
    const size_t errors =
        result.tests.size() - result.count(Status::Pass) - result.count(Status::Fail);
    std::string xml = "  <testsuite" + attribute("name", result.id) +
                      attribute("tests", std::to_string(result.tests.size())) +
                      attribute("failures", std::to_string(result.count(Status::Fail))) +
                      attribute("errors", std::to_string(errors)) + ">\n    <properties>\n" +
                      property("score", score(suite_, result).to_decimal()) +
                      property("max_score", max_score(suite_).to_decimal());
    if (result.review.is_needed()) xml += property("review", describe_review(result.review, " | "));
    xml += "    </properties>\n";
    const std::string owner = attribute("classname", result.id);
    for (size_t test = 0; test < openings_.size(); ++test) {
      xml.append(openings_[test]).append(owner).append(ending(result.tests[test]));
    }
    if (const std::string remarks = describe_problems(result); !remarks.empty()) {
      xml += "    <system-err>" + html_text(remarks) + "</system-err>\n";
    }
    out_.write(xml + "  </testsuite>\n");
  }

  void finish() override { out_.write("</testsuites>\n"); }

 private:
  static std::string ending(const TestResult& test) {
    if (test.status == Status::Pass) return "/>\n";
    const std::string element = test.status == Status::Fail ? "failure" : "error";
    return ">\n      <" + element + attribute("type", status_name(test.status)) +
           attribute("message", test.message) + ">" + html_text(test.message) + "</" + element +
           ">\n    </testcase>\n";
  }

  const SuiteOutline& suite_;
  Stream& out_;
  std::vector<std::string> openings_;
};

}  // namespace

std::unique_ptr<Report> junit_report(const Batch& batch, Stream& out) {
  return std::make_unique<JunitReport>(batch, out);
}

}  // namespace pupil
