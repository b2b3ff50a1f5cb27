#include "tools/grade/doubts/admissions.h"

#include <algorithm>

#include "runtime/heap/mapping.h"
#include "runtime/language/gaps.h"
#include "runtime/language/real_names.h"
#include "tools/grade/formats/wording.h"

namespace pupil {
namespace {

bool has_lost_marks(const SubmissionResult& result) {
  return result.count(Status::Pass) < result.tests.size();
}

// The problems that say it, or else the first test that does. The other tests would only repeat it.
void flag_messages(SubmissionResult& result, Doubt doubt, bool (*says_it)(std::string_view)) {
  bool is_explained = false;
  for (const Problem& problem : result.problems) {
    if (!says_it(problem.message)) continue;
    result.review.flag(doubt, describe_problem(problem));
    is_explained = true;
  }
  for (const TestResult& test : result.tests) {
    if (is_explained || !says_it(test.message)) continue;
    result.review.flag(doubt, test.message);
    is_explained = true;
  }
}

// Whether the test asks the submission for this name and no other, so that it must be the exercise.
bool is_only_subject(const Suite& suite, const SuiteTest& test, std::string_view name) {
  const auto is_called = [&](std::string_view function) {
    return test.source.find("(" + std::string(function) + " ") != std::string::npos;
  };
  const Program& program = suite.program;
  const auto is_other_subject = [&](const Global& global) {
    const std::string_view other = program.text(global.name);
    return global.imported && !global.builtin && other != name && is_called(other);
  };
  return is_called(name) &&
         std::none_of(program.globals.begin(), program.globals.end(), is_other_subject);
}

}  // namespace

void flag_admitted_gaps(SubmissionResult& result) {
  if (has_lost_marks(result)) flag_messages(result, Doubt::Unsupported, admits_gap);
}

void flag_gap_in_suite(const Assignment& assignment, const SuiteTest& test, const Failure& failure,
                       Review& review) {
  if (failure.status != Status::Missing || !failure.error || assignment.reference() != nullptr) {
    return;
  }
  const Suite& suite = assignment.suite();
  const std::string& name = failure.error->name;
  if (std::count(suite.from_student.begin(), suite.from_student.end(), name) == 0 &&
      find_builtin(suite.program.language, name) == nullptr &&
      find_real_name(suite.program.language, name, "") && !is_only_subject(suite, test, name)) {
    review.flag(Doubt::Unsupported, "the suite uses " + name +
                                        ", which Pupil lacks; if students "
                                        "were to write it, say (from-student " +
                                        name + ")");
  }
}

void flag_machine_faults(std::span<const Casualty> casualties, SubmissionResult& result) {
  if (!has_lost_marks(result)) return;
  for (const Casualty& casualty : casualties) {
    if (casualty.stage.phase >= Phase::Explaining) continue;
    result.review.flag(Doubt::Machine, casualty.overran
                                           ? "the clock stopped it before its fuel ran out"
                                           : "a worker process died while marking it");
  }
  flag_messages(result, Doubt::Machine, [](std::string_view message) {
    return message.find(system_memory_message) != std::string_view::npos;
  });
}

}  // namespace pupil
