// What Gradescope, MarkUs, PrairieLearn and Autolab read from an autograder, each about one
// submission. Students see these, so a hidden test shows only its name and its mark. A student's
// text goes only inside JSON strings or behind a margin, where it cannot pass for a result.
#include "tools/grade/formats/report.h"
#include "tools/grade/formats/wording.h"
#include "tools/output/json_writer.h"

namespace pupil {
namespace {

std::string gradescope(const SuiteOutline& suite, const SubmissionResult& result) {
  std::string out;
  JsonWriter json(out);
  json.open('{').key("score").number(score(suite, result));
  json.key("output").text(describe_submission(result) +
                          describe_amendments(suite, result, Audience::Student, "\n"));
  if (result.review.is_needed()) {
    // Only the staff see this.
    json.key("extra_data").open('{').key("needs_review").literal("true").key("review").open('[');
    for (const std::string& reason : result.review.reasons) json.text(reason);
    json.close(']').close('}');
  }
  // The default would take a student's text for HTML.
  json.key("output_format").text("text").key("test_output_format").text("text");
  json.key("test_name_format").text("text").key("tests").open('[');
  for (size_t index = 0; index < suite.tests.size(); ++index) {
    const TestOutline& test = suite.tests[index];
    const TestResult& outcome = result.tests[index];
    json.open('{').key("name").text(test.name).key("number").text(std::to_string(index + 1));
    json.key("score").number(earned(test, outcome)).key("max_score").number(test.points);
    json.key("status").text(outcome.status == Status::Pass ? "passed" : "failed");
    // Gradescope itself keeps a hidden test from students, and the staff need its message.
    TestOutline shown = test;
    shown.hidden = false;
    const bool is_for_staff = test.hidden && test.shown_after.empty();
    json.key("output").text(is_for_staff ? outcome.message : explain_to_student(shown, outcome));
    json.key("output_format").text("text");
    json.key("visibility")
        .text(is_for_staff ? "hidden" : (test.hidden ? test.shown_after : "visible"))
        .close('}');
  }
  return out + "]}\n";
}

// These platforms add the tests up themselves.
void require_plain_total(const SubmissionResult& result) {
  if (result.amendments.total || result.amendments.penalty) {
    throw GradeError(
        "this format has only the tests' scores, so it cannot hold a late penalty or "
        "an adjusted total");
  }
}

// MarkUs drops a row whose name repeats, and has no place for a remark on the whole submission but
// the marker's own comment, so the first test carries the problems.
std::string markus(const SuiteOutline& suite, const SubmissionResult& result) {
  require_plain_total(result);
  const std::vector<std::string> names = distinct_test_names(suite);
  std::string out;
  JsonWriter json(out);
  for (size_t index = 0; index < names.size(); ++index) {
    const TestOutline& test = suite.tests[index];
    const TestResult& outcome = result.tests[index];
    std::string output = explain_to_student(test, outcome);
    if (const std::string whole = index == 0 ? describe_submission(result) : ""; !whole.empty()) {
      output += (output.empty() ? "" : "\n\n") + ("About the whole submission:\n" + whole);
    }
    const bool ran_to_end = outcome.status == Status::Pass || outcome.status == Status::Fail;
    json.open('{').key("name").text(names[index]).key("output").text(output);
    json.key("marks_earned").number(earned(test, outcome)).key("marks_total").number(test.points);
    json.key("status").text(ran_to_end ? status_name(outcome.status) : "error");
    out += "}\n";
  }
  return out;
}

void write_images(JsonWriter& json, const Feedback& feedback) {
  const auto write = [&](const Shown& shown, std::string_view label) {
    for (const std::string& picture : shown.pictures) {
      json.open('{').key("url").text(picture).key("label").text(label).close('}');
    }
  };
  json.key("images").open('[');
  write(feedback.expected, "Expected");
  write(feedback.actual, "Actual");
  write(feedback.difference, "Difference");
  json.close(']');
}

std::string prairielearn_within(const SuiteOutline& suite, const SubmissionResult& result,
                                size_t text_bytes, bool with_images) {
  const double most = max_score(suite).to_double();
  const std::string remarks = clipped(
      describe_submission(result) + describe_amendments(suite, result, Audience::Student, "\n"),
      text_bytes);
  // An ungradable submission does not use up one of the student's attempts.
  const bool is_gradable = result.was_graded();
  std::string out;
  JsonWriter json(out);
  json.open('{').key("gradable").literal(is_gradable ? "true" : "false");
  json.key("score").literal(
      shortest_decimal(most > 0 ? score(suite, result).to_double() / most : 0));
  json.key(is_gradable ? "output" : "format_errors").text(remarks).key("tests").open('[');
  for (size_t index = 0; index < suite.tests.size(); ++index) {
    const TestOutline& test = suite.tests[index];
    const TestResult& outcome = result.tests[index];
    json.open('{').key("name").text(clipped(test.name, text_bytes));
    json.key("points").number(earned(test, outcome)).key("max_points").number(test.points);
    if (outcome.status != Status::Pass) {
      json.key("output").text(clipped(explain_to_student(test, outcome), text_bytes));
    }
    if (with_images && outcome.feedback && !test.hidden) write_images(json, *outcome.feedback);
    json.close('}');
  }
  return out + "]}\n";
}

// PrairieLearn fails a job whose results are too large, so pictures and then words give way.
std::string prairielearn(const SuiteOutline& suite, const SubmissionResult& result) {
  constexpr size_t largest_file = 1'048'576;
  std::string out = prairielearn_within(suite, result, largest_file, /*with_images=*/true);
  for (size_t text_bytes = largest_file; out.size() > largest_file; text_bytes /= 2) {
    if (text_bytes == 0) throw GradeError("the suite has too many tests for PrairieLearn's 1 MiB");
    out = prairielearn_within(suite, result, text_bytes, /*with_images=*/false);
  }
  return out;
}

// Before it parses the line, Autolab puts quotes around any word that a colon follows, even within
// a string. A colon that is spelled as an escape goes unnoticed.
std::string autolab_name(std::string_view name) {
  std::string quoted;
  append_json(quoted, name);
  std::string hidden;
  for (const char& character : quoted) {
    hidden += character == ':' ? "\\u003a" : std::string_view(&character, 1);
  }
  return hidden;
}

std::string autolab(const SuiteOutline& suite, const SubmissionResult& result) {
  require_plain_total(result);
  constexpr std::string_view margin = "  | ";
  const std::vector<std::string> names = distinct_test_names(suite);
  std::string feedback = indented(describe_submission(result), margin);
  std::string scores;
  for (size_t index = 0; index < names.size(); ++index) {
    const TestOutline& test = suite.tests[index];
    const TestResult& outcome = result.tests[index];
    feedback += std::string(outcome.status == Status::Pass ? "passed " : "FAILED ") +
                on_one_line(names[index]) + "\n" +
                indented(explain_to_student(test, outcome), margin);
    scores += (index > 0 ? "," : "") + autolab_name(names[index]) + ":" +
              earned(test, outcome).to_decimal();
  }
  return feedback + "Score " + score(suite, result).to_rounded() + "/" +
         max_score(suite).to_rounded() + "\n{\"scores\":{" + scores + "}}\n";
}

class AutograderReport : public Report {
 public:
  using Render = std::string(const SuiteOutline&, const SubmissionResult&);

  AutograderReport(const Batch& batch, Stream& out, Render* render)
      : suite_(batch.suite), out_(out), render_(render) {}

  void add(const SubmissionResult& result) override { out_.write(render_(suite_, result)); }

 private:
  const SuiteOutline& suite_;
  Stream& out_;
  Render* render_;
};

}  // namespace

std::unique_ptr<Report> gradescope_report(const Batch& batch, Stream& out) {
  return std::make_unique<AutograderReport>(batch, out, gradescope);
}
std::unique_ptr<Report> markus_report(const Batch& batch, Stream& out) {
  return std::make_unique<AutograderReport>(batch, out, markus);
}
std::unique_ptr<Report> prairielearn_report(const Batch& batch, Stream& out) {
  return std::make_unique<AutograderReport>(batch, out, prairielearn);
}
std::unique_ptr<Report> autolab_report(const Batch& batch, Stream& out) {
  return std::make_unique<AutograderReport>(batch, out, autolab);
}

}  // namespace pupil
