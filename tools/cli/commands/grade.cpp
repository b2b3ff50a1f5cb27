#include <sys/stat.h>

#include <cstdlib>
#include <string>
#include <vector>

#include "tools/cli/commands/commands.h"
#include "tools/cli/common_options.h"
#include "tools/cli/reporting.h"
#include "tools/cli/views/progress_bar.h"
#include "tools/grade/classes/class_layout.h"
#include "tools/grade/classes/discovery.h"
#include "tools/grade/classes/file_names.h"
#include "tools/grade/classes/survey.h"
#include "tools/grade/cores.h"
#include "tools/grade/formats/wording.h"
#include "tools/grade/pages/student_page.h"
#include "tools/grade/shards/resumption.h"

namespace pupil {
namespace {

struct GradeOptions {
  std::string suite;
  std::vector<std::string> paths;
  uint64_t jobs = 0;
  bool single = false;
  std::string layout;
  Shard shard;
  bool stats = false;
  bool shows_hidden = false;
  ReportOptions report;
  CommonOptions common;
};

GradeOptions parse_grade_options(Arguments& arguments) {
  GradeOptions options;
  arguments.positional("SUITE", options.suite, "The tests");
  arguments.positional("PATH", options.paths,
                       "A submission, or a folder or archive of submissions");
  arguments.count("-j,--jobs", options.jobs, "Worker processes; by default, one for each core");
  options.report.declare(arguments);
  arguments.flag("--single", options.single, "Take a folder or archive as one submission");
  arguments.choice("--layout", options.layout, layout_names(),
                   "How the class is arranged, where its names leave that open");
  const auto receive_shard = [&](const std::string& text) {
    options.shard = parse_shard(text, [](const char* name) { return std::getenv(name); });
    options.report.is_shard = true;
  };
  arguments.option("--shard", "I/N", receive_shard,
                   "Grade part I, counted from 0, of N; or auto or auto/N under a scheduler");
  arguments.flag("--show-hidden", options.shows_hidden, "Show students the hidden tests too");
  arguments.flag("--stats", options.stats, "Report where the time went");
  options.common.declare(arguments);
  arguments.example("pupil grade suite.rkt submissions.zip --out results");
  arguments.example("pupil grade suite.rkt submission --single --format gradescope");
  arguments.parse();
  options.report.complete();
  if (options.single && !options.layout.empty()) {
    throw UsageError("--layout describes a class, so it cannot go with --single");
  }
  return options;
}

bool names_one_submission(const GradeOptions& options) {
  struct stat status {};
  const std::string& path = options.paths[0];
  return options.paths.size() == 1 &&
         (options.single ||
          (!is_archive_name(path) && stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode)));
}

GraderOptions grader_options(const GradeOptions& options, const Console& console) {
  GraderOptions grading;
  grading.language = options.common.chosen_language();
  grading.fuel = options.common.fuel;
  grading.memory_bytes = options.common.memory_bytes;
  grading.timeout_seconds = options.common.timeout_seconds;
  grading.seed = options.common.seed;
  if (options.common.interpret) grading.native_policy = NativeTier::Policy::Never;
  grading.jobs = options.jobs > 0 ? options.jobs : available_cores();
  // Feedback takes longer to gather than the marks do, so it is gathered only if it will be seen.
  const Format& format = options.report.format(console);
  grading.feedback = !options.report.out_folder.empty() || format.kind != Format::Kind::Class ||
                     (format.name == "text" && names_one_submission(options));
  grading.stats = options.stats;
  grading.shows_hidden = options.shows_hidden;
  return grading;
}

ClassRequest class_request(const GradeOptions& options, const SuiteOutline& suite,
                           std::vector<std::string> suite_files) {
  ClassRequest request{options.paths,  options.single,  suite.file,
                       options.layout, {options.suite}, std::move(suite_files)};
  if (const std::string& out = options.report.out_folder; !out.empty()) {
    request.excluded.push_back(out);
    request.excluded.push_back(out + "/" + std::string(student_page_folder));
  }
  return request;
}

std::vector<ResultIdentity> identities_of(const std::vector<Submission>& submissions) {
  std::vector<ResultIdentity> identities;
  identities.reserve(submissions.size());
  for (const Submission& one : submissions) identities.push_back({one.id, one.name, one.origin});
  return identities;
}

void grade_all(Grader& grader, std::span<const Submission> submissions, Journal* journal,
               Reporting& reporting, Console& console) {
  ProgressBar progress(console.error, submissions.size());
  const auto deliver = [&](SubmissionResult& result) {
    if (console.out.is_terminal()) progress.erase();
    reporting.add(result);
    progress.advance();
  };
  if (journal != nullptr) {
    grade_with_journal(grader, submissions, *journal, deliver);
  } else {
    grader.grade(submissions, [&](size_t, SubmissionResult& result) { deliver(result); });
  }
}

}  // namespace

ExitStatus grade_command(Arguments& arguments, Console& console) {
  const GradeOptions options = parse_grade_options(arguments);
  FoundClass found;
  const auto find_class = [&](const SuiteOutline& suite, std::vector<std::string> its_files) {
    found = find_submissions(class_request(options, suite, std::move(its_files)));
  };
  GraderOptions grading = grader_options(options, console);
  grading.survey = [&](const std::string& file, const std::string& copy) {
    return survey_class(class_request(options, {"", file, {}}, {}), copy);
  };
  Grader grader(options.suite, grading, find_class);
  console.report(grader.warnings());
  for (const std::string& note : found.notes) report_note(console, note);
  const size_t class_size = found.submissions.size();
  Reporting reporting(
      options.report, plan_batch(grader.outline(), found.submissions, options.shard),
      [&] { return identities_of(found.submissions); }, console);
  const auto submissions =
      std::span(found.submissions)
          .subspan(options.shard.begin(class_size), options.shard.size(class_size));

  std::optional<Journal> journal;
  if (const ResultsFolder* folder = reporting.folder()) {
    journal.emplace(folder->journal_path(), reporting.batch(), submissions);
    if (const size_t done = journal->reusable()) {
      report_note(console, "resuming an interrupted run, with " + std::to_string(done) + " of " +
                               counted(submissions.size(), "submission") + " already graded");
    }
  }
  grade_all(grader, submissions, journal ? &*journal : nullptr, reporting, console);
  reporting.finish();
  if (journal) journal->remove();
  if (options.stats) console.report(grader.statistics());
  return ExitStatus::Success;
}

}  // namespace pupil
