// JSON Lines: one line for each submission. A shard file is the same with a line before them that
// describes the batch, and with the feedback that pages need. shards/result_parser.cpp reads both.
#include "tools/grade/formats/report.h"
#include "tools/grade/shards/result_parser.h"
#include "tools/output/json_writer.h"

namespace pupil {
namespace {

void write_shown(JsonWriter& json, const Shown& shown) {
  json.open('{').key("text").text(shown.text);
  if (!shown.pictures.empty()) {
    json.key("pictures").open('[');
    for (const std::string& picture : shown.pictures) json.text(picture);
    json.close(']');
  }
  if (!shown.marked.empty()) {
    json.key("next").open('[');
    for (const Shown::Range range : shown.marked) {
      json.open('[').number(range.begin).number(range.end).close(']');
    }
    json.close(']');
  }
  json.close('}');
}

void write_problem(JsonWriter& json, const Problem& problem, bool with_feedback) {
  const auto position = [](uint32_t number) {
    return number > 0 ? std::to_string(number) : "null";
  };
  json.open('{').key("message").text(problem.message).key("file").text(problem.file);
  json.key("line").literal(position(problem.line)).key("column").literal(position(problem.column));
  if (with_feedback) json.key("source").text(problem.source);
  json.close('}');
}

void write_feedback(JsonWriter& json, const Feedback& feedback) {
  write_shown(json.open('{').key("call"), feedback.call);
  write_shown(json.key("expected"), feedback.expected);
  write_shown(json.key("actual"), feedback.actual);
  write_shown(json.key("difference"), feedback.difference);
  write_problem(json.key("place"), feedback.place, /*with_feedback=*/true);
  json.key("steps").open('[');
  for (const Shown& step : feedback.steps) write_shown(json, step);
  json.close(']').key("steps_complete").literal(feedback.steps_complete ? "true" : "false");
  json.close('}');
}

void write_origin(JsonWriter& json, const Provenance& origin) {
  if (origin.platform != Platform::None) json.key("platform").text(platform_name(origin.platform));
  if (origin.arrival.is_late) json.key("late").literal("true");
  if (!origin.arrival.time.empty()) json.key("submitted").text(origin.arrival.time);
  if (origin.submitters.empty()) return;
  json.key("submitters").open('[');
  for (const Submitter& submitter : origin.submitters) {
    json.open('{').key("name").text(submitter.name).key("number").text(submitter.number);
    json.key("email").text(submitter.email).close('}');
  }
  json.close(']');
}

void write_adjustment(JsonWriter& json, const Adjustment& adjustment) {
  json.key("adjustment").open('{').key("score").number(adjustment.score);
  json.key("note").text(adjustment.note).close('}');
}

void write_amendments(JsonWriter& json, const SuiteOutline& suite, const SubmissionResult& result) {
  const Amendments& amendments = result.amendments;
  if (amendments.is_absent) json.key("absent").literal("true");
  if (result.is_adjusted()) json.key("marked").number(marked_score(suite, result));
  if (amendments.penalty) {
    json.key("score_before_penalty").number(score_before_penalty(suite, result));
    json.key("late_penalty").number(amendments.penalty->share);
    if (amendments.penalty->days > 0) json.key("days_late").number(amendments.penalty->days);
  }
  if (amendments.total) write_adjustment(json, *amendments.total);
}

// Numbers of 64 bits go in strings, since many readers of JSON would round them.
std::string describe_batch(const Batch& batch) {
  std::string line;
  JsonWriter json(line);
  json.open('{').key("pupil_shard").number(shard_file_version).key("version").text(batch.version);
  json.key("shard").number(batch.shard.index).key("shards").number(batch.shard.count);
  json.key("class_size").number(batch.class_size);
  json.key("class_fingerprint").text(std::to_string(batch.class_fingerprint));
  json.key("suite")
      .open('{')
      .key("title")
      .text(batch.suite.title)
      .key("file")
      .text(batch.suite.file);
  json.key("fingerprint").text(std::to_string(batch.suite.fingerprint)).key("tests").open('[');
  for (const TestOutline& test : batch.suite.tests) {
    json.open('{').key("name").text(test.name).key("points").open('[');
    json.literal(std::to_string(test.points.numerator()));
    json.literal(std::to_string(test.points.denominator())).close(']');
    json.key("hidden").literal(test.hidden ? "true" : "false").key("hint").text(test.hint);
    if (!test.shown_after.empty()) json.key("shown_after").text(test.shown_after);
    json.key("source").text(test.source).close('}');
  }
  json.close(']').close('}').close('}');
  return line + "\n";
}

class JsonlReport : public Report {
 public:
  JsonlReport(const Batch& batch, Stream& out, bool with_feedback)
      : suite_(batch.suite), out_(out), with_feedback_(with_feedback), most_(max_score(suite_)) {
    // Most tests pass, and a pass reads the same for everyone.
    TestResult pass;
    pass.status = Status::Pass;
    for (const TestOutline& test : suite_.tests) {
      JsonWriter json(passes_.emplace_back());
      write_test(json, test, pass);
    }
  }

  void add(const SubmissionResult& result) override {
    line_.clear();
    JsonWriter json(line_);
    json.open('{').key("id").text(result.id);
    if (!result.name.empty()) json.key("name").text(result.name);
    write_origin(json, result.origin);
    if (with_feedback_) json.key("file").text(result.file);
    json.key("score").number(score(suite_, result)).key("max_score").number(most_);
    write_amendments(json, suite_, result);
    if (result.review.is_needed()) {
      json.key("needs_review").literal("true").key("review").open('[');
      for (const std::string& reason : result.review.reasons) json.text(reason);
      json.close(']');
    }
    write_problems(json.key("problems"), result.problems);
    json.key("tests").open('[');
    for (size_t test = 0; test < passes_.size(); ++test) {
      if (result.tests[test].status == Status::Pass && !result.tests[test].adjustment) {
        json.literal(passes_[test]);
      } else {
        write_test(json, suite_.tests[test], result.tests[test]);
      }
    }
    json.close(']');
    if (with_feedback_) {
      json.key("listed").open('[');
      for (const ListedFile& file : result.listed) {
        write_shown(json.open('{').key("name").text(file.name).key("content"), file.content);
        json.close('}');
      }
      json.close(']');
      json.key("own_assertions").open('{');
      json.key("held").number(result.own.held).key("failed").number(result.own.failed);
      write_problems(json.key("failures"), result.own.failures);
      json.close('}');
    }
    out_.write(line_ += "}\n");
  }

 private:
  void write_problems(JsonWriter& json, const std::vector<Problem>& problems) const {
    json.open('[');
    for (const Problem& problem : problems) write_problem(json, problem, with_feedback_);
    json.close(']');
  }

  void write_test(JsonWriter& json, const TestOutline& test, const TestResult& result) const {
    json.open('{').key("name").text(test.name).key("status").text(status_name(result.status));
    json.key("score").number(earned(test, result)).key("max_score").number(test.points);
    json.key("message").text(result.message);
    if (result.adjustment) {
      write_adjustment(json.key("marked").number(marked(test, result)), *result.adjustment);
    }
    if (test.hidden) json.key("hidden").literal("true");
    if (result.part_marks != Points()) json.key("part_marks").number(result.part_marks);
    if (with_feedback_ && result.feedback) write_feedback(json.key("feedback"), *result.feedback);
    json.close('}');
  }

  const SuiteOutline& suite_;
  Stream& out_;
  bool with_feedback_;
  Points most_;
  std::vector<std::string> passes_;
  std::string line_;
};

}  // namespace

std::unique_ptr<Report> jsonl_report(const Batch& batch, Stream& out) {
  return std::make_unique<JsonlReport>(batch, out, /*with_feedback=*/false);
}

std::unique_ptr<Report> shard_report(const Batch& batch, Stream& out) {
  out.write(describe_batch(batch));
  return std::make_unique<JsonlReport>(batch, out, /*with_feedback=*/true);
}

}  // namespace pupil
