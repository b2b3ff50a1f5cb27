#include "tools/grade/marking/marker.h"

#include "compiler/source/disk_files.h"
#include "tools/grade/doubts/admissions.h"
#include "tools/grade/doubts/languages.h"
#include "tools/grade/doubts/slowness.h"
#include "tools/grade/marking/explainer.h"
#include "tools/grade/marking/problems.h"
#include "tools/grade/marking/source_study.h"
#include "tools/grade/marking/structure.h"

namespace pupil {
namespace {

// The files beside the one that is being graded.
class SubmittedFiles final : public Files {
 public:
  SubmittedFiles(const Submission& submission, const std::string& main_file)
      : submission_(submission), main_file_(main_file) {}

  std::string read(const std::string& name) override {
    std::string bytes;
    const std::string reason = read_submitted_file(
        submission_, name.starts_with('/') ? name : folder_of(main_file_) + name, bytes);
    if (!reason.empty()) throw InputError("cannot read " + name + ": " + reason);
    return bytes;
  }

 private:
  const Submission& submission_;
  const std::string& main_file_;
};

class NoFiles final : public Files {
 public:
  std::string read(const std::string& name) override { throw InputError("cannot read " + name); }
};

// A reference need not have assertions of its own, so the checks of those are not put to it.
class ReferenceStudy final : public SourceJudge {
 public:
  explicit ReferenceStudy(const Assignment& assignment) : assignment_(assignment) {}

  Verdict judge(const Check& check, Allowance /*allowance*/) override {
    const Solution& reference = *assignment_.reference();
    if (check.kind == Check::Kind::Catches || check.kind == Check::Kind::Designed) return nullptr;
    if (!reference.usage) return fail(Status::Error, "stripped bytecode has no source to check");
    return judge_structure(check, assignment_.suite(), reference);
  }

 private:
  const Assignment& assignment_;
};

Verdict lost_to(const Casualty& casualty) {
  const Error error = error_of(casualty);
  return fail(status_of(error), error.message);
}

void record(const Verdict& failure, TestResult& test) {
  test.status = failure ? failure->status : Status::Pass;
  if (failure || !test.message.empty()) test.message = failure ? failure->message() : "";
}

// For a fault that leaves nothing to test.
void fail_every_test(const Failure& failure, SubmissionResult& result) {
  result.problems.push_back(general_problem(failure.reason, result));
  for (TestResult& test : result.tests) {
    test.status = failure.status;
    test.message = result.problems.back().message;
  }
}

}  // namespace

Marker::Marker(const Assignment& assignment, Progress& progress)
    : assignment_(assignment),
      progress_(progress),
      bed_(assignment),
      checker_(assignment, bed_),
      verdicts_(assignment.suite().tests.size()) {}

Marker::~Marker() = default;

void Marker::mark(const Submission& submission, SubmissionResult& result) {
  open_and_mark(submission, result);
  flag_admitted_gaps(result);
  flag_machine_faults(progress_.casualties(), result);
}

void Marker::open_and_mark(const Submission& submission, SubmissionResult& result) {
  if (const Casualty* casualty = progress_.enter({Phase::Reading})) {
    begin_result(submission, assignment_.outline(), result);
    return fail_every_test(*lost_to(*casualty), result);
  }
  if (!open_submission(submission, assignment_.outline(), result, bytes_)) return;
  if (const Casualty* casualty = progress_.enter({Phase::Compiling})) {
    return fail_every_test(*lost_to(*casualty), result);
  }
  try {
    mark_file(submission, result);
  } catch (const InputError& error) {
    fail_every_test(*fail(Status::Missing, error.what()), result);
  } catch (const BytecodeError& error) {
    fail_every_test(*fail(Status::Error, file_name_of(result.file) + ": " + error.what()), result);
  }
}

void Marker::mark_file(const Submission& submission, SubmissionResult& result) {
  SubmittedFiles neighbours(submission, result.file);
  Handin handin(assignment_, file_name_of(result.file), bytes_, neighbours);
  handin.open_folder();
  const Solution solution = compile_in_likeliest_language(assignment_, handin, result.review);
  if (const Verdict failure = prepare(solution, result)) return fail_every_test(*failure, result);

  SourceStudy study(assignment_, handin, solution, spare_machine_);
  for (std::size_t index = 0; index < verdicts_.size(); ++index) {
    const Verdict& failure = verdicts_[index] = run_test(index, study);
    record(failure, result.tests[index]);
    if (failure)
      flag_gap_in_suite(assignment_, assignment_.suite().tests[index], *failure, result.review);
  }
  probe_limits(handin, study, result);
  flag_guesses(solution.guesses, result);
  if (assignment_.options().feedback) explain(handin, solution, result);
}

// Loads the solution and reports its problems. A failure is one that no test can get past.
Verdict Marker::prepare(const Solution& solution, SubmissionResult& result) {
  const Suite& suite = assignment_.suite();
  ProblemWriter problems(solution, result, assignment_.options().feedback);
  problems.add_diagnostics();
  if (suite.strict && solution.has_errors()) {
    return fail(Status::Error, "this suite gives no marks to a submission with a compile error");
  }
  if (suite.assigns_imports && solution.sources.empty()) {
    problems.add(general_problem(
        "this suite assigns the submission's variables, and a bytecode file that was compiled with "
        "--strip may not see that; hand in the source",
        result));
  }
  if (Verdict failure = load(solution.program)) return failure;
  problems.add_failures(bed_.solution(), assignment_.allowance());
  // A failed definition of the suite's is explained by the tests that reach it, but nothing
  // reaches a command. Its own words could give a hidden test away.
  for (const FailedForm& failure : bed_.solution_suite().failures) {
    if (failure.form->global) continue;
    problems.add(
        general_problem("a step that prepares the tests failed on this submission", result));
    break;
  }
  return nullptr;
}

Verdict Marker::load(const Program& program) {
  try {
    if (const Casualty* casualty = progress_.enter({Phase::Loading})) return lost_to(*casualty);
    bed_.load_solution(program, &progress_);
    if (const Casualty* casualty = progress_.enter({Phase::Preparing})) return lost_to(*casualty);
    bed_.load_suite(assignment_.suite(), &progress_);
    return nullptr;
  } catch (const Error& error) {
    return fail(status_of(error), describe(error, assignment_.allowance()));
  }
}

Verdict Marker::run_test(std::size_t index, SourceJudge& judge) {
  const Casualty* casualty = progress_.enter({Phase::Testing, static_cast<std::uint32_t>(index)});
  return casualty != nullptr ? lost_to(*casualty) : checker_.run_test(index, judge);
}

// A test that reached a default limit is flagged unless it is endless. If it only printed too much
// on its way, it gets to finish.
void Marker::probe_limits(Handin& handin, SourceJudge& judge, SubmissionResult& result) {
  bool is_loaded = false;
  for (std::size_t index = 0; index < verdicts_.size(); ++index) {
    Verdict& failure = verdicts_[index];
    if (!failure || !SlownessProbe::is_default_limit(assignment_, index, *failure)) continue;
    if (!handin.has_source()) return;
    progress_.enter({Phase::Testing, static_cast<std::uint32_t>(index)});
    if (!probe_) probe_ = std::make_unique<SlownessProbe>(assignment_);
    if (!std::exchange(is_loaded, true)) probe_->load(handin, bed_.solution());
    if (probe_->may_end(index, *failure) && failure->error->kind == ErrorKind::Output) {
      failure = checker_.run_again(index, {.ignored_output = limits::unlimited}, &judge);
      record(failure, result.tests[index]);
    }
  }
  if (is_loaded) probe_->flag(result);
}

void Marker::explain(Handin& handin, const Solution& solution, SubmissionResult& result) {
  if (progress_.enter({Phase::Explaining}) != nullptr) return;
  if (!explainer_) explainer_ = std::make_unique<Explainer>(assignment_);
  try {
    explainer_->explain(handin, solution, verdicts_, result);
  } catch (const std::exception&) {
    // The marks stand, with as much feedback as was gathered.
  }
}

std::string Marker::rehearse() {
  const Solution* reference = assignment_.reference();
  const Program nothing;
  if (const Verdict failure = load(reference != nullptr ? reference->program : nothing)) {
    return "the suite could not be loaded: " + failure->reason;
  }
  std::string complaints = complaints_about_loading();
  if (reference == nullptr) {
    return complaints.empty() ? "" : "the suite has errors, so nobody was marked" + complaints;
  }
  ReferenceStudy study(assignment_);
  for (std::size_t index = 0; index < verdicts_.size(); ++index) {
    const SuiteTest& test = assignment_.suite().tests[index];
    if (const Verdict failure = run_test(index, study)) {
      complaints += assignment_.complaint(test.position, test.name + ": " + failure->message());
    }
  }
  if (complaints.empty()) return "";
  return "the reference solution, " + assignment_.suite().reference +
         ", fails the suite, so nobody was marked" + complaints;
}

std::string Marker::rehearse_empty() {
  NoFiles neighbours;
  Handin handin(assignment_, "empty", "", neighbours);
  const Solution nothing = handin.compile_solution();
  if (load(nothing.program)) return "";
  SourceStudy study(assignment_, handin, nothing, spare_machine_);
  std::vector<const SuiteTest*> passed;
  for (std::size_t index = 0; index < verdicts_.size(); ++index) {
    if (!run_test(index, study)) passed.push_back(&assignment_.suite().tests[index]);
  }
  std::string warnings;
  for (const SuiteTest* test : passed) {
    warnings += assignment_.warning(
        test->position, "an empty submission passes this test",
        test == passed.back() ? "if students must write a built-in, list it in from-student" : "");
  }
  return warnings;
}

std::string Marker::complaints_about_loading() const {
  std::string complaints;
  for (const FailedForm& failure : bed_.solution_suite().failures) {
    // Without a solution, nothing is known from the first name of the student's onwards.
    if (assignment_.reference() == nullptr && failure.error.kind == ErrorKind::Undefined &&
        bed_.solution_suite().imports(failure.error.name)) {
      break;
    }
    complaints += assignment_.complaint(failure.form->position,
                                        describe(failure.error, assignment_.allowance()));
  }
  return complaints;
}

}  // namespace pupil
