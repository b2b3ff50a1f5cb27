#include "tools/grade/shards/result_parser.h"

#include <nlohmann/json.hpp>

#include "runtime/limits.h"

namespace pupil {
namespace {

using Json = nlohmann::json;

[[noreturn]] void refuse(const std::string& reason) {
  throw GradeError("this is not a line of Pupil's results: " + reason);
}

// The library parses and destroys without recursion, so nothing here may copy or print a Json.
template <typename Read>
auto read_line(std::string_view line, Read read) {
  const Json json = Json::parse(line, nullptr, /*allow_exceptions=*/false);
  if (!json.is_object()) refuse("it is not a JSON object in UTF-8");
  try {
    return read(json);
  } catch (const Json::exception& error) {
    const std::string_view reason = error.what();
    refuse(std::string(reason.substr(reason.find("] ") + 2)));
  }
}

// Gives null for a key that is absent, and null reads as an empty list.
const Json& optional(const Json& object, const char* key) {
  static const Json absent;
  const auto found = object.find(key);
  return found == object.end() ? absent : *found;
}

template <typename Value>
Value value_or(const Json& object, const char* key, Value absent) {
  const Json& found = optional(object, key);
  return found.is_null() ? absent : found.get<Value>();
}

std::string text(const Json& object, const char* key) {
  return value_or(object, key, std::string());
}

uint64_t fingerprint(const Json& json) {
  return std::strtoull(json.get<std::string>().c_str(), nullptr, 10);
}

Problem read_problem(const Json& json) {
  return {text(json, "message"), text(json, "file"), value_or(json, "line", 0U),
          value_or(json, "column", 0U), text(json, "source")};
}

Shown read_shown(const Json& json) {
  Shown shown;
  shown.text = text(json, "text");
  for (const Json& picture : optional(json, "pictures")) {
    shown.pictures.push_back(picture.get<std::string>());
  }
  for (const Json& range : optional(json, "next")) {
    shown.marked.push_back({range.at(0).get<uint32_t>(), range.at(1).get<uint32_t>()});
  }
  return shown;
}

std::unique_ptr<Feedback> read_feedback(const Json& json) {
  if (json.is_null()) return nullptr;
  auto feedback = std::make_unique<Feedback>();
  feedback->call = read_shown(optional(json, "call"));
  feedback->expected = read_shown(optional(json, "expected"));
  feedback->actual = read_shown(optional(json, "actual"));
  feedback->difference = read_shown(optional(json, "difference"));
  feedback->place = read_problem(optional(json, "place"));
  for (const Json& step : optional(json, "steps")) feedback->steps.push_back(read_shown(step));
  feedback->steps_complete = value_or(json, "steps_complete", true);
  return feedback;
}

Status read_status(const std::string& name) {
  for (auto code = static_cast<int>(Status::Pass); code <= static_cast<int>(Status::Missing);
       ++code) {
    if (status_name(static_cast<Status>(code)) == name) return static_cast<Status>(code);
  }
  refuse("\"" + name + "\" is not a status");
}

Provenance read_origin(const Json& json) {
  const std::optional<Platform> platform = platform_named(text(json, "platform"));
  if (!platform) refuse("\"" + text(json, "platform") + "\" is not a platform");
  Provenance origin{*platform, {value_or(json, "late", false), text(json, "submitted")}, {}};
  for (const Json& submitter : optional(json, "submitters")) {
    origin.submitters.push_back(
        {text(submitter, "name"), text(submitter, "number"), text(submitter, "email")});
  }
  return origin;
}

Points read_points(const Json& json, double most) {
  const auto points = json.get<double>();
  if (points < 0 || points > most) refuse("an adjustment or a penalty is out of range");
  return Points::nearest(points);
}

std::optional<Adjustment> read_adjustment(const Json& owner) {
  constexpr double highest_score = 1e9;
  const Json& json = optional(owner, "adjustment");
  if (json.is_null()) return std::nullopt;
  return Adjustment{read_points(json.at("score"), highest_score), text(json, "note")};
}

Amendments read_amendments(const Json& json) {
  Amendments amendments{value_or(json, "absent", false), std::nullopt, read_adjustment(json)};
  if (const Json& share = optional(json, "late_penalty"); !share.is_null()) {
    amendments.penalty = {read_points(share, 1), value_or(json, "days_late", 0U)};
  }
  return amendments;
}

SuiteOutline read_suite(const Json& json) {
  SuiteOutline suite{
      text(json, "title"), text(json, "file"), {}, fingerprint(json.at("fingerprint"))};
  for (const Json& test : json.at("tests")) {
    const auto numerator = test.at("points").at(0).get<int64_t>();
    const auto denominator = test.at("points").at(1).get<int64_t>();
    if (numerator < 0 || denominator <= 0) refuse("a test's points are negative or undefined");
    suite.tests.push_back({text(test, "name"), Points(numerator, denominator),
                           value_or(test, "hidden", false), text(test, "hint"),
                           text(test, "source"), text(test, "shown_after")});
  }
  return suite;
}

void read_tests(const Json& tests, const SuiteOutline& suite, SubmissionResult& result) {
  constexpr const char* mismatch = "its tests are not those of the other results";
  if (tests.size() != suite.tests.size()) throw GradeError(mismatch);
  for (size_t index = 0; index < tests.size(); ++index) {
    const Json& test = tests.at(index);
    const TestOutline& outline = suite.tests[index];
    if (text(test, "name") != outline.name || value_or(test, "hidden", false) != outline.hidden ||
        test.at("max_score").get<double>() != outline.points.to_double()) {
      throw GradeError(mismatch);
    }
    result.tests[index] = {read_status(text(test, "status")), text(test, "message"),
                           read_feedback(optional(test, "feedback"))};
    result.tests[index].adjustment = read_adjustment(test);
    if (const Json& part = optional(test, "part_marks"); !part.is_null()) {
      result.tests[index].part_marks = read_points(part, outline.points.to_double());
    }
  }
}

}  // namespace

std::optional<Batch> parse_batch(std::string_view line) {
  if (line.find("\"pupil_shard\"") == std::string_view::npos) return std::nullopt;
  return read_line(line, [](const Json& json) -> std::optional<Batch> {
    if (!json.contains("pupil_shard")) return std::nullopt;
    if (json.at("pupil_shard").get<uint64_t>() > shard_file_version) {
      throw GradeError("a later version of Pupil wrote this shard; merge with that version");
    }
    const Shard shard{json.at("shard").get<uint64_t>(), json.at("shards").get<uint64_t>()};
    if (shard.index >= shard.count || shard.count > limits::shards)
      refuse("there is no such shard");
    return Batch{read_suite(json.at("suite")), shard, json.at("class_size").get<uint32_t>(),
                 fingerprint(json.at("class_fingerprint")), text(json, "version")};
  });
}

SuiteOutline infer_suite(std::string_view line) {
  return read_line(line, [](const Json& json) {
    SuiteOutline suite;
    for (const Json& test : json.at("tests")) {
      const auto points = test.at("max_score").get<double>();
      if (points < 0) refuse("a test's points are negative");
      suite.tests.push_back(
          {text(test, "name"), Points::nearest(points), value_or(test, "hidden", false), "", ""});
    }
    return suite;
  });
}

void parse_result(std::string_view line, const SuiteOutline& suite, SubmissionResult& result) {
  read_line(line, [&](const Json& json) {
    result.reset(suite.tests.size());
    result.id = json.at("id").get<std::string>();
    result.name = text(json, "name");
    result.file = text(json, "file");
    result.origin = read_origin(json);
    result.amendments = read_amendments(json);
    for (const Json& problem : optional(json, "problems")) {
      result.problems.push_back(read_problem(problem));
    }
    for (const Json& reason : optional(json, "review")) {
      result.review.reasons.push_back(reason.get<std::string>());
    }
    read_tests(json.at("tests"), suite, result);
    if (json.at("score").get<double>() != score(suite, result).to_double()) {
      throw GradeError("its score is not the sum of its passed tests");
    }
    for (const Json& file : optional(json, "listed")) {
      result.listed.push_back({text(file, "name"), read_shown(optional(file, "content"))});
    }
    const Json& own = optional(json, "own_assertions");
    result.own.held = value_or(own, "held", 0U);
    result.own.failed = value_or(own, "failed", 0U);
    for (const Json& failure : optional(own, "failures")) {
      result.own.failures.push_back(read_problem(failure));
    }
  });
}

}  // namespace pupil
