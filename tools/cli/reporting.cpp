#include "tools/cli/reporting.h"

#include "tools/grade/formats/wording.h"

namespace pupil {

void ReportOptions::declare(Arguments& arguments) {
  arguments.choice("--format", format_name, format_names(), "What to print; by default, text");
  arguments.text("--out", "DIR", out_folder, "Write results, a gradebook and feedback pages");
  arguments.text("--title", "TEXT", title,
                 "What reports call the assignment, if not as the suite does");
}

const Format& ReportOptions::format(const Console& console) const {
  if (!format_name.empty()) return find_format(format_name);
  return find_format(is_shard && out_folder.empty() && !console.out.is_terminal() ? "shard"
                                                                                  : "text");
}

Reporting::Reporting(const ReportOptions& options, Batch batch, Console& console)
    : batch_(std::move(batch)), console_(console) {
  const Format& format = options.format(console);
  if (format.kind == Format::Kind::OneWithFeedback && batch_.size() != 1) {
    throw UsageError("the " + std::string(format.name) +
                     " format describes one submission, but this is " +
                     counted(batch_.size(), "submission") +
                     "; if the folder is one student's, grade it with --single");
  }
  if (!options.title.empty()) batch_.suite.title = options.title;
  if (!options.out_folder.empty()) {
    folder_.emplace(options.out_folder, batch_, format, options.is_shard);
  }
  printed_ = format.make(batch_, console.out);
}

void Reporting::add(const SubmissionResult& result) {
  if (folder_) folder_->add(result);
  printed_->add(result);
  if (result.review.is_needed()) ++flagged_;
}

void Reporting::finish() {
  if (folder_) folder_->finish();
  printed_->finish();
  if (folder_) console_.report(folder_->describe() + "\n");
  if (flagged_ == 0) return;
  console_.report("pupil: " + counted(flagged_, "submission") +
                  (flagged_ == 1 ? " needs" : " need") + " review; " +
                  (folder_ ? folder_->review_path() : "--format review-csv") + " says why\n");
}

void report_note(Console& console, std::string_view note) {
  console.report("pupil: note: " + on_one_line(note) + "\n");
}

}  // namespace pupil
