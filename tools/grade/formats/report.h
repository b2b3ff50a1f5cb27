#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tools/grade/batch.h"
#include "tools/output/stream.h"

namespace pupil {

// Takes a batch's results in order and writes each as it comes, so that none has to be kept.
class Report {
 public:
  virtual ~Report() = default;
  virtual void add(const SubmissionResult& result) = 0;
  virtual void finish() {}
  // What the user should know about the file, once it is finished.
  virtual std::vector<std::string> notes() const { return {}; }
};

// The batch and the stream must outlive the report.
using MakeReport = std::unique_ptr<Report>(const Batch& batch, Stream& out);

// Each is defined in the file of its format.
MakeReport text_report, csv_report, students_csv_report, canvas_csv_report, markus_csv_report,
    jsonl_report, shard_report, gradescope_report, markus_report, prairielearn_report,
    autolab_report, junit_report, tap_report, roster_report, review_csv_report;

struct Format {
  // Whether it describes any number of submissions or just one, and whether it shows feedback.
  enum class Kind : uint8_t { Class, ClassWithFeedback, OneWithFeedback };

  std::string_view name;
  std::string_view file_name;  // In the folder of --out. Empty for what is only printed.
  MakeReport* make;
  Kind kind = Kind::Class;
};

std::vector<std::string> format_names();

// `name` is one of format_names().
const Format& find_format(std::string_view name);

}  // namespace pupil
