#include "tools/grade/workers/grader.h"

#include <algorithm>
#include <cstring>

#include "tools/grade/marking/marker.h"
#include "tools/grade/result_codec.h"
#include "tools/grade/workers/alternatives.h"
#include "tools/grade/workers/statistics.h"
#include "tools/grade/workers/supervisor.h"

namespace pupil {

Grader::Grader(const std::string& suite_path, const GraderOptions& options,
               const Meanwhile& meanwhile)
    : options_(options),
      assignment_(std::make_unique<Assignment>(suite_path, options)),
      statistics_(std::make_unique<Statistics>(assignment_->outline())),
      warnings_(assignment_->warnings()) {
  check_reference(meanwhile);
}

Grader::~Grader() = default;

const SuiteOutline& Grader::outline() const { return assignment_->outline(); }
const std::string& Grader::warnings() const { return warnings_; }
std::string Grader::statistics() const { return statistics_->report(); }

// The instructor's programs can loop or crash as well as a student's, so a worker runs them too.
void Grader::check_reference(const Meanwhile& meanwhile) {
  Job job;
  constexpr std::size_t reference_item = 0;
  job.item_count = 2;  // The other is an empty submission.
  job.backstop_seconds = [&](Stage stage) { return assignment_->backstop_seconds(stage); };
  job.perform = [&](std::size_t item, Progress& progress, std::string& report) {
    Marker marker(*assignment_, progress);
    report += item == reference_item ? marker.rehearse() : marker.rehearse_empty();
  };
  job.deliver = [&](std::size_t item, std::string_view report) {
    if (item == reference_item && !report.empty()) throw GradeError(std::string(report));
    warnings_ += report;
  };
  job.meanwhile = [&] { meanwhile(outline(), assignment_->paths()); };
  supervise(job);
}

// With --stats, a report is the submission's result and then its times.
void Grader::grade(std::span<const Submission> submissions, const Deliver& deliver) {
  const auto start = std::chrono::steady_clock::now();
  const std::size_t test_count = outline().tests.size();
  std::vector<std::uint64_t> times(options_.stats ? phase_count + test_count : 0);
  const std::size_t time_bytes = times.size() * sizeof(std::uint64_t);
  SubmissionResult result;
  std::optional<Marker> marker;  // only ever made in a worker
  AlternativeMarker alternatives(*assignment_);

  Job job;
  job.item_count = submissions.size();
  job.worker_count = options_.jobs;
  job.backstop_seconds = [&](Stage stage) { return assignment_->backstop_seconds(stage); };
  job.perform = [&](std::size_t item, Progress& progress, std::string& report) {
    if (!marker) {
      marker.emplace(*assignment_, progress);
      if (options_.stats) progress.keep_time(test_count);
    }
    marker->mark(submissions[item], result);
    alternatives.compare(submissions[item], progress, result);
    progress.enter({Phase::Reporting});
    encode(result, report);
    if (!options_.stats) return;
    progress.enter({Phase::Idle});
    const std::span<std::uint64_t> spent = progress.nanoseconds();
    report.append(reinterpret_cast<const char*>(spent.data()), time_bytes);
    std::fill(spent.begin(), spent.end(), 0);
  };
  job.deliver = [&](std::size_t item, std::string_view report) {
    if (report.size() < time_bytes ||
        !decode(report.substr(0, report.size() - time_bytes), result) ||
        result.tests.size() != test_count) {
      throw GradeError("a worker sent a damaged result for " + submissions[item].id);
    }
    if (options_.stats) {
      std::memcpy(times.data(), report.data() + report.size() - time_bytes, time_bytes);
      statistics_->add_submission(result.id, times);
    }
    deliver(item, result);
  };
  const std::size_t replacements = supervise(job);
  statistics_->add_run(
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count(),
      std::min(options_.jobs, submissions.size()), replacements);
}

}  // namespace pupil
