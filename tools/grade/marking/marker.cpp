#include "tools/grade/marking/marker.h"

#include "compiler/source/disk_files.h"
#include "tools/grade/doubts/admissions.h"
#include "tools/grade/doubts/languages.h"
#include "tools/grade/doubts/slowness.h"
#include "tools/grade/doubts/syntax.h"
#include "tools/grade/marking/explainer.h"
#include "tools/grade/marking/neighbours.h"
#include "tools/grade/marking/problems.h"
#include "tools/grade/marking/several_files.h"
#include "tools/grade/marking/source_study.h"
#include "tools/grade/marking/structure.h"

namespace pupil {
namespace {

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
    if (check.kind >= Check::Kind::Designed) return nullptr;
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

void record(const Verdict& failure, const TestOutline& outline, TestResult& test) {
  test.part_marks = failure && failure->checks_held > 0
                        ? outline.points * Points(failure->checks_held, failure->check_count)
                        : Points();
  test.status = failure ? failure->status : Status::Pass;
  if (failure || !test.message.empty()) test.message = failure ? failure->message() : "";
}

// A failed definition of the suite's is explained by the tests that reach it, but nothing reaches a
// command. Its own words could give a hidden test away.
void report_failed_command(const Loaded& suite, SubmissionResult& result) {
  const auto is_command = [](const FailedForm& failure) {
    return !failure.form->global && failure.form->position.file == 0;
  };
  if (std::none_of(suite.failures.begin(), suite.failures.end(), is_command)) return;
  result.problems.push_back(
      general_problem("a step that prepares the tests failed on this submission", result));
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
  std::optional<SeveralFiles> several;
  if (assignment_.suite().files.size() > 1) {
    begin_result(submission, assignment_.outline(), result);
    if (several.emplace(assignment_, submission, result).empty()) {
      return fail_every_test(*fail(Status::Missing, "none of the files was handed in"), result);
    }
  } else if (!open_submission(submission, assignment_.outline(), result, bytes_)) {
    return;
  }
  if (const Casualty* casualty = progress_.enter({Phase::Compiling})) {
    return fail_every_test(*lost_to(*casualty), result);
  }
  try {
    SubmittedFiles neighbours(submission, folder_of(result.file));
    SubmittedProgram submitted =
        several ? SubmittedProgram(assignment_, std::string(SeveralFiles::main_name),
                                   several->main_text(), *several)
                : SubmittedProgram(assignment_, file_name_of(result.file), bytes_, neighbours);
    mark_program(submitted, result);
  } catch (const InputError& error) {
    fail_every_test(*fail(Status::Missing, error.what()), result);
    if (assignment_.options().feedback && !several) list_refused_file(bytes_, result);
  } catch (const BytecodeError& error) {
    fail_every_test(*fail(Status::Error, file_name_of(result.file) + ": " + error.what()), result);
  }
}

void Marker::mark_program(SubmittedProgram& submitted, SubmissionResult& result) {
  submitted.open_folder();
  const Solution solution = compile_in_likeliest_language(assignment_, submitted, result.review);
  if (assignment_.options().feedback) list_files(assignment_, solution.sources, result);
  if (const Verdict failure = prepare(solution, result)) return fail_every_test(*failure, result);
  const std::optional<CompiledSuite> fitted = assignment_.fit_suite_to(submitted, solution);
  if (const Verdict failure = fitted ? load(empty_program(), fitted->suite) : nullptr) {
    return fail_every_test(*failure, result);
  }

  SourceStudy study(assignment_, submitted, solution, spare_machine_);
  for (std::size_t index = 0; index < verdicts_.size(); ++index) {
    const Verdict& failure = verdicts_[index] = run_test(index, study);
    record(failure, assignment_.outline().tests[index], result.tests[index]);
    if (failure)
      flag_gap_in_suite(assignment_, assignment_.suite().tests[index], *failure, result.review);
  }
  report_failed_command(bed_.solution_suite(), result);
  probe_limits(submitted, study, result);
  flag_syntax_doubts(assignment_.suite(), fitted ? &fitted->suite : nullptr, solution.program,
                     result);
  flag_guesses(solution.guesses, result);
  if (assignment_.options().feedback) explain(submitted, solution, result);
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
  if (Verdict failure = load(solution.program, suite)) return failure;
  problems.add_failures(bed_.solution(), assignment_.allowance());
  return nullptr;
}

Verdict Marker::load(const Program& program, const Suite& suite) {
  try {
    if (const Casualty* casualty = progress_.enter({Phase::Loading})) return lost_to(*casualty);
    bed_.load_solution(program, &progress_);
    if (const Casualty* casualty = progress_.enter({Phase::Preparing})) return lost_to(*casualty);
    bed_.load_suite(suite, &progress_);
    return nullptr;
  } catch (const Error& error) {
    return fail(status_of(error), describe(error, assignment_.allowance()));
  }
}

Verdict Marker::run_test(std::size_t index, SourceJudge& judge) {
  const bool in_order = assignment_.suite().in_order;
  if (in_order && bed_.next_test() == index) bed_.run_forms_before(index, &progress_);
  const Casualty* casualty = progress_.enter({Phase::Testing, static_cast<std::uint32_t>(index)});
  if (casualty == nullptr) return checker_.run_test(index, judge);
  if (in_order) bed_.is_exhausting(index) = true;
  return lost_to(*casualty);
}

// A test that reached a default limit is flagged unless it is endless. If it only printed too much
// on its way, it gets to finish.
void Marker::probe_limits(SubmittedProgram& submitted, SourceJudge& judge,
                          SubmissionResult& result) {
  bool is_loaded = false;
  for (std::size_t index = 0; index < verdicts_.size(); ++index) {
    Verdict& failure = verdicts_[index];
    if (!failure || !SlownessProbe::is_default_limit(assignment_, index, *failure)) continue;
    if (!submitted.has_source()) return;
    progress_.enter({Phase::Testing, static_cast<std::uint32_t>(index)});
    if (!probe_) probe_ = std::make_unique<SlownessProbe>(assignment_);
    if (!std::exchange(is_loaded, true)) probe_->load(submitted, bed_.solution());
    if (probe_->may_end(index, *failure) && failure->error->kind == ErrorKind::Output) {
      failure = checker_.run_again(index, {.ignored_output = limits::unlimited}, &judge);
      record(failure, assignment_.outline().tests[index], result.tests[index]);
    }
  }
  if (is_loaded) probe_->flag(result);
}

void Marker::explain(SubmittedProgram& submitted, const Solution& solution,
                     SubmissionResult& result) {
  if (progress_.enter({Phase::Explaining}) != nullptr) return;
  if (!explainer_) explainer_ = std::make_unique<Explainer>(assignment_);
  try {
    explainer_->explain(submitted, solution, verdicts_, result);
  } catch (const std::exception&) {
    // The marks stand, with as much feedback as was gathered.
  }
}

std::string Marker::rehearse() {
  const Solution* reference = assignment_.reference();
  const Suite& suite = assignment_.suite_for_reference();
  const bool is_apart = reference != nullptr && !suite.holds_submission;
  if (const Verdict failure = load(is_apart ? reference->program : empty_program(), suite)) {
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
  SubmittedProgram submitted(assignment_, "empty", "", neighbours);
  const Solution nothing = submitted.compile_solution();
  if (load(nothing.program, assignment_.suite())) return "";
  SourceStudy study(assignment_, submitted, nothing, spare_machine_);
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
        (bed_.solution_suite().imports(failure.error.name) ||
         !assignment_.suite().excuses.empty())) {
      break;
    }
    if (failure.form->position.file > 0 && assignment_.suite_for_reference().holds_submission)
      continue;
    complaints += assignment_.complaint(failure.form->position,
                                        describe(failure.error, assignment_.allowance()));
  }
  return complaints;
}

}  // namespace pupil
