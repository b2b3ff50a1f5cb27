// What `grade` and `merge` share: the flags that say where results go, and sending them there.
#pragma once

#include <memory>
#include <optional>
#include <string>

#include "tools/cli/arguments.h"
#include "tools/cli/console.h"
#include "tools/grade/results_folder.h"

namespace pupil {

struct ReportOptions {
  std::string format_name;  // Empty if it was not given.
  std::string out_folder;
  std::string title;
  bool is_shard = false;

  void declare(Arguments& arguments);

  // By default text, but a shard whose output is being saved is printed so that it can be merged.
  const Format& format(const Console& console) const;
};

class Reporting {
 public:
  Reporting(const ReportOptions& options, Batch batch, Console& console);

  const Batch& batch() const { return batch_; }
  // Null without --out.
  const ResultsFolder* folder() const { return folder_ ? &*folder_ : nullptr; }

  void add(const SubmissionResult& result);
  void finish();

 private:
  Batch batch_;
  Console& console_;
  std::optional<ResultsFolder> folder_;
  std::unique_ptr<Report> printed_;
  size_t flagged_ = 0;
};

// Writes "pupil: note: ..." to standard error.
void report_note(Console& console, std::string_view note);

}  // namespace pupil
