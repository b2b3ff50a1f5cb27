// The gradebooks: Pupil's own, and the one that MarkUs imports.
#include <functional>

#include "tools/grade/formats/csv_cell.h"
#include "tools/grade/formats/report.h"
#include "tools/grade/formats/wording.h"
#include "tools/grade/gradebook/gradebook.h"

namespace pupil {
namespace {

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
  for (const std::string& name : gradebook_headings(suite)) {
    head += "," + csv_cell(name);
  }
  std::vector<std::string> passed;
  for (const TestOutline& test : suite.tests) passed.push_back("," + test.points.to_decimal());
  const std::string most = "," + max_score(suite).to_decimal();
  return std::make_unique<CsvReport>(
      out, head, [&suite, passed, most](std::string& row, const SubmissionResult& result) {
        row.append(csv_cell(result.id)).append(",").append(score(suite, result).to_decimal()) +=
            most;
        for (size_t test = 0; test < passed.size(); ++test) {
          const Points points = earned(suite.tests[test], result.tests[test]);
          row += points == suite.tests[test].points ? passed[test] : "," + points.to_decimal();
        }
      });
}

std::unique_ptr<Report> students_csv_report(const Batch& batch, Stream& out) {
  const std::string most = max_score(batch.suite).to_decimal();
  const bool has_changes = batch.gradebook != nullptr && batch.gradebook->options().changes_marks();
  return std::make_unique<CsvReport>(
      out,
      std::string("id,name,score,max_score,file,problem") + (has_changes ? ",marked,changes" : ""),
      [&batch, most, has_changes](std::string& row, const SubmissionResult& result) {
        row += csv_cell(result.id) + "," + csv_cell(result.name) + "," +
               score(batch.suite, result).to_decimal() + "," + most + "," + csv_cell(result.file) +
               ",";
        if (!result.problems.empty())
          row += csv_cell(on_one_line(describe_problem(result.problems[0])));
        if (!has_changes) return;
        row += "," + marked_score(batch.suite, result).to_decimal() + "," +
               csv_cell(describe_amendments(batch.suite, result, Audience::Staff, " | "));
      });
}

// The staff fill in the blank columns, which are those of an adjustment.
std::unique_ptr<Report> review_csv_report(const Batch& batch, Stream& out) {
  const SuiteOutline& suite = batch.suite;
  return std::make_unique<CsvReport>(
      out, "id,test,score,note,name,marked,max_score,file,reasons",
      [&batch, &suite](std::string& rows, const SubmissionResult& result) {
        const auto add_row = [&](std::string_view test, const Adjustment* filled) {
          rows += (rows.empty() ? "" : "\n") + csv_cell(result.id) + "," + csv_cell(test) + "," +
                  (filled ? filled->score.to_decimal() + "," + csv_cell(filled->note) : ",") + "," +
                  csv_cell(result.name) + "," + marked_score(suite, result).to_decimal() + "," +
                  max_score(suite).to_decimal() + "," + csv_cell(result.file) + "," +
                  csv_cell(describe_review(result.review, " | "));
        };
        if (result.review.is_needed()) add_row("", nullptr);
        if (!batch.review_keeps_adjustments) return;
        for (size_t test = 0; test < result.tests.size(); ++test) {
          const std::optional<Adjustment>& adjustment = result.tests[test].adjustment;
          if (adjustment) add_row(gradebook_headings(suite)[test], &*adjustment);
        }
        if (result.amendments.total) add_row("", &*result.amendments.total);
      });
}

// Both of MarkUs's importers take this shape. The one for an assignment's marks insists on the
// heading "Group name", and the one for marks spreadsheets ignores that heading.
std::unique_ptr<Report> markus_csv_report(const Batch& batch, Stream& out) {
  return std::make_unique<CsvReport>(
      out,
      "Group name," + csv_cell(title_of(batch.suite)) + "\n," + max_score(batch.suite).to_decimal(),
      [&batch](std::string& row, const SubmissionResult& result) {
        row += csv_cell(result.id) + "," + score(batch.suite, result).to_decimal();
      });
}

}  // namespace pupil
