// What `grade` and `merge` share: the flags that amend results and say where they go, and sending
// them there.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "tools/cli/arguments.h"
#include "tools/cli/console.h"
#include "tools/grade/gradebook/gradebook.h"
#include "tools/grade/results_folder.h"

namespace pupil {

struct ReportOptions {
  std::string format_name;  // Empty if it was not given.
  std::string out_folder;
  std::string title;
  bool is_shard = false;
  GradebookOptions gradebook;
  std::optional<Timestamp> due;

  void declare(Arguments& arguments);
  // For after parsing. Throws UsageError for an option that lacks its companion.
  void complete();

  // By default text, but a shard whose output is being saved is printed so that it can be merged.
  const Format& format(const Console& console) const;
};

class Reporting {
 public:
  // It is called only if an option needs to know the class, with every shard's submissions.
  using ListClass = std::function<std::vector<ResultIdentity>()>;

  Reporting(const ReportOptions& options, Batch batch, const ListClass& list_class,
            Console& console);

  const Batch& batch() const { return batch_; }
  // Null without --out.
  const ResultsFolder* folder() const { return folder_ ? &*folder_ : nullptr; }

  // Amends the result, and reports it. Results come in order of id.
  void add(SubmissionResult& result);
  void finish();

 private:
  void open_folder(const ReportOptions& options, const Format& format);
  void report(SubmissionResult& result);
  void report_next_absent();

  Batch batch_;
  Console& console_;
  std::optional<Gradebook> gradebook_;
  std::span<const std::string> absent_ids_;  // Those not yet reported.
  std::optional<ResultsFolder> folder_;
  std::unique_ptr<Report> printed_;
  size_t flagged_ = 0;
};

// Writes "pupil: note: ..." to standard error.
void report_note(Console& console, std::string_view note);

}  // namespace pupil
