// The gradebooks: Pupil's own, and those that Canvas and MarkUs import.
#include <functional>

#include "runtime/io/escape.h"
#include "tools/grade/formats/report.h"
#include "tools/grade/formats/wording.h"

namespace pupil {
namespace {

// A spreadsheet takes a cell that starts with one of these for a formula, quoted or not. An
// apostrophe before it keeps it text.
bool could_be_formula(std::string_view text) {
  const size_t first = text.find_first_not_of(" \n");
  return first != std::string_view::npos &&
         std::string_view("=+-@\t").find(text[first]) != std::string_view::npos;
}

std::string cell(std::string_view text) {
  std::string safe = could_be_formula(text) ? "'" : "";
  append_printable(safe, text);
  // Some countries' spreadsheets divide cells at semicolons.
  if (safe.find_first_of(",;\"\t\n") == std::string::npos) return safe;
  std::string quoted = "\"";
  for (const char character : safe) quoted.append(character == '"' ? 2 : 1, character);
  return quoted + '"';
}

class CsvReport : public Report {
 public:
  // It leaves the row empty for a submission that gets none.
  using AppendRow = std::function<void(std::string& row, const SubmissionResult& result)>;

  CsvReport(Stream& out, const std::string& head, AppendRow append_row)
      : out_(out), append_row_(std::move(append_row)) {
    out_.write(head + "\n");
  }

  void add(const SubmissionResult& result) override {
    row_.clear();
    append_row_(row_, result);
    if (!row_.empty()) out_.write(row_ += '\n');
  }

 private:
  Stream& out_;
  AppendRow append_row_;
  std::string row_;
};

}  // namespace

std::unique_ptr<Report> csv_report(const Batch& batch, Stream& out) {
  const SuiteOutline& suite = batch.suite;
  std::string head = "id,score,max_score";
  for (const std::string& name : distinct_test_names(suite, {"id", "score", "max_score"})) {
    head += "," + cell(name);
  }
  std::vector<std::string> passed;
  for (const TestOutline& test : suite.tests) passed.push_back("," + test.points.to_decimal());
  const std::string most = "," + max_score(suite).to_decimal();
  return std::make_unique<CsvReport>(
      out, head, [&suite, passed, most](std::string& row, const SubmissionResult& result) {
        row.append(cell(result.id)).append(",").append(score(suite, result).to_decimal()) += most;
        for (size_t test = 0; test < passed.size(); ++test) {
          row += result.tests[test].status == Status::Pass ? std::string_view(passed[test]) : ",0";
        }
      });
}

std::unique_ptr<Report> students_csv_report(const Batch& batch, Stream& out) {
  const std::string most = max_score(batch.suite).to_decimal();
  return std::make_unique<CsvReport>(
      out, "id,name,score,max_score,file,problem",
      [&batch, most](std::string& row, const SubmissionResult& result) {
        row += cell(result.id) + "," + cell(result.name) + "," +
               score(batch.suite, result).to_decimal() + "," + most + "," + cell(result.file) + ",";
        if (!result.problems.empty())
          row += cell(on_one_line(describe_problem(result.problems[0])));
      });
}

// The staff fill in the blank columns, which are those of an adjustment.
std::unique_ptr<Report> review_csv_report(const Batch& batch, Stream& out) {
  const std::string most = max_score(batch.suite).to_decimal();
  return std::make_unique<CsvReport>(
      out, "id,test,score,note,name,marked,max_score,file,reasons",
      [&batch, most](std::string& row, const SubmissionResult& result) {
        if (!result.review.is_needed()) return;
        row += cell(result.id) + ",,,," + cell(result.name) + "," +
               score(batch.suite, result).to_decimal() + "," + most + "," + cell(result.file) +
               "," + cell(describe_review(result.review, " | "));
      });
}

// Canvas matches a student by ID and the assignment by its title, and keeps two decimals.
std::unique_ptr<Report> canvas_csv_report(const Batch& batch, Stream& out) {
  return std::make_unique<CsvReport>(
      out,
      "Student,ID,Section," + cell(title_of(batch.suite)) + "\nPoints Possible,,," +
          max_score(batch.suite).to_rounded(),
      [&batch](std::string& row, const SubmissionResult& result) {
        row += cell(result.name.empty() ? result.id : result.name) + "," + cell(result.id) + ",," +
               score(batch.suite, result).to_rounded();
      });
}

// Both of MarkUs's importers take this shape. The one for an assignment's marks insists on the
// heading "Group name", and the one for marks spreadsheets ignores that heading.
std::unique_ptr<Report> markus_csv_report(const Batch& batch, Stream& out) {
  return std::make_unique<CsvReport>(
      out,
      "Group name," + cell(title_of(batch.suite)) + "\n," + max_score(batch.suite).to_decimal(),
      [&batch](std::string& row, const SubmissionResult& result) {
        row += cell(result.id) + "," + score(batch.suite, result).to_decimal();
      });
}

}  // namespace pupil
