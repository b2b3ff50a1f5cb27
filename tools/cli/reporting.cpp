#include "tools/cli/reporting.h"

#include "tools/grade/formats/wording.h"
#include "tools/grade/gradebook/review_file.h"

namespace pupil {

void ReportOptions::declare(Arguments& arguments) {
  arguments.choice("--format", format_name, format_names(), "What to print; by default, text");
  arguments.text("--out", "DIR", out_folder, "Write results, a gradebook and feedback pages");
  arguments.text("--title", "TEXT", title,
                 "What reports call the assignment, if not as the suite does");
  arguments.text("--roster", "FILE", gradebook.roster_path,
                 "The class list: a CSV of id and name, or a platform's gradebook");
  arguments.text("--adjust", "FILE", gradebook.adjustments_path,
                 "Scores that overrule Pupil's: a CSV of id, test, score and note");
  const auto receive_penalty = [this](const std::string& text) {
    gradebook.late = parse_late_penalty(text);
    if (!gradebook.late) {
      throw UsageError("\"" + text + "\" is not a share of at most 100%, such as 25% or 10%/day");
    }
  };
  arguments.option("--late-penalty", "SHARE", receive_penalty,
                   "What late work loses of its marks, such as 25% or 10%/day");
  const auto receive_due = [this](const std::string& text) {
    due = parse_timestamp(text);
    if (!due) {
      throw UsageError("\"" + text + "\" is not a time such as \"2026-09-09 23:59\" or " +
                       "2026-09-09T23:59-04:00");
    }
  };
  arguments.option("--due", "TIME", receive_due, "The deadline, for a download that has times");
}

void ReportOptions::complete() {
  if (due && !gradebook.late) throw UsageError("--due needs --late-penalty");
  if (gradebook.late) gradebook.late->due = due;
  if (format_name != "roster") return;
  if (gradebook.roster_path.empty()) throw UsageError("--format roster needs --roster");
  if (is_shard)
    throw UsageError("--format roster needs the whole class, so give it to pupil merge");
}

const Format& ReportOptions::format(const Console& console) const {
  if (!format_name.empty()) return find_format(format_name);
  return find_format(is_shard && out_folder.empty() && !console.out.is_terminal() ? "shard"
                                                                                  : "text");
}

Reporting::Reporting(const ReportOptions& options, Batch batch, const ListClass& list_class,
                     Console& console)
    : batch_(std::move(batch)), console_(console) {
  if (!options.gradebook.is_empty()) {
    batch_.gradebook = &gradebook_.emplace(options.gradebook, batch_.suite, list_class());
    // No shard is the place for an absent student. Merging adds them.
    if (!options.is_shard) absent_ids_ = gradebook_->absent_ids();
    batch_.class_size += absent_ids_.size();
  }
  if (options.is_shard && !options.gradebook.roster_path.empty()) {
    report_note(console, "absent students get their rows when pupil merge is given --roster too");
  }
  const Format& format = options.format(console);
  if (format.kind == Format::Kind::OneWithFeedback && batch_.size() != 1) {
    throw UsageError("the " + std::string(format.name) +
                     " format describes one submission, but this is " +
                     counted(batch_.size(), "submission") +
                     "; if the folder is one student's, grade it with --single");
  }
  batch_.has_own_title = !options.title.empty();
  if (batch_.has_own_title) batch_.suite.title = options.title;
  if (!options.out_folder.empty()) open_folder(options, format);
  printed_ = format.make(batch_, console.out);
}

// The new review.csv must not wipe out what the staff wrote in the old one.
void Reporting::open_folder(const ReportOptions& options, const Format& format) {
  folder_.emplace(options.out_folder, batch_, format, options.is_shard);
  if (options.is_shard) return;
  const std::string review = folder_->review_path();
  batch_.review_keeps_adjustments = is_same_file(review, options.gradebook.adjustments_path);
  if (batch_.review_keeps_adjustments) return;
  const std::string copy = keep_if_filled_in(review, options.gradebook.adjustments_path);
  if (!copy.empty()) {
    report_note(console_,
                review + " was filled in, but not given with --adjust; it is kept as " + copy);
  }
}

void Reporting::add(SubmissionResult& result) {
  while (!absent_ids_.empty() && absent_ids_.front() < result.id) report_next_absent();
  report(result);
}

void Reporting::report_next_absent() {
  SubmissionResult result;
  gradebook_->make_absent(absent_ids_.front(), result);
  absent_ids_ = absent_ids_.subspan(1);
  report(result);
}

void Reporting::report(SubmissionResult& result) {
  if (gradebook_) gradebook_->amend(result);
  if (folder_) folder_->add(result);
  printed_->add(result);
  if (result.review.is_needed()) ++flagged_;
}

void Reporting::finish() {
  while (!absent_ids_.empty()) report_next_absent();
  if (folder_) folder_->finish();
  printed_->finish();
  if (gradebook_) {
    for (const std::string& note : gradebook_->notes()) report_note(console_, note);
  }
  for (const std::string& note : printed_->notes()) report_note(console_, note);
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
