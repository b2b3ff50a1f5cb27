// The file that Canvas's gradebook imports.
//
// Canvas takes the leading digits of the ID cell for one of its user ids before it looks at
// anything else, so another platform's id there would give the mark to whoever has that number.
// Such a row leaves ID empty, and Canvas goes on to the SIS columns and then to the name.

#include "tools/grade/classes/file_names.h"
#include "tools/grade/formats/csv_cell.h"
#include "tools/grade/formats/report.h"
#include "tools/grade/formats/wording.h"

namespace pupil {
namespace {

// Canvas drops the columns that look like the totals that it works out itself.
bool is_ignored_heading(const std::string& title) {
  for (const std::string_view words :
       {"Current Score", "Current Points", "Current Grade", "Final Score", "Final Points",
        "Final Grade", "Override Score", "Override Grade"}) {
    if (title.find(words) != std::string::npos) return true;
  }
  return false;
}

class CanvasImport : public Report {
 public:
  CanvasImport(const Batch& batch, Stream& out) : suite_(batch.suite), out_(out) {}

  void add(const SubmissionResult& result) override {
    const Platform platform = result.origin.platform;
    Row row{result.name.empty() ? result.id : result.name, score(suite_, result).to_rounded()};
    for (const Submitter& submitter : result.origin.submitters) {
      rows_.push_back({submitter.name, row.mark, "", submitter.number, submitter.email});
    }
    if (platform == Platform::None && result.amendments.is_absent) {
      row.roster_id = result.id;
    } else if (platform == Platform::None ||
               (platform == Platform::Canvas && is_number(result.id))) {
      row.id = result.id;
    } else if (platform == Platform::Blackboard || platform == Platform::Autolab) {
      row.login = result.id;
    }
    is_download_ = is_download_ || platform != Platform::None;
    if (result.origin.submitters.empty()) rows_.push_back(std::move(row));
  }

  void finish() override {
    for (Row& row : rows_) {
      if (!row.roster_id.empty()) (is_download_ ? row.number : row.id) = row.roster_id;
      if (row.id.empty()) ++without_id_;
    }
    const bool has_sis = without_id_ > 0;
    out_.write(std::string("Student,ID,") + (has_sis ? "SIS User ID,SIS Login ID," : "") +
               "Section," + csv_cell(title_of(suite_)) + "\nPoints Possible,,," +
               (has_sis ? ",," : "") + max_score(suite_).to_rounded() + "\n");
    for (const Row& row : rows_) {
      const std::string sis = has_sis ? csv_cell(row.number) + "," + csv_cell(row.login) + "," : "";
      out_.write(csv_cell(row.name) + "," + csv_cell(row.id) + "," + sis + "," + row.mark + "\n");
    }
  }

  std::vector<std::string> notes() const override {
    std::vector<std::string> notes;
    const std::string title(title_of(suite_));
    if (is_ignored_heading(title)) {
      notes.push_back("Canvas ignores a column called \"" + title +
                      "\", so this file imports no marks; rename the assignment, and give the new "
                      "name with --title");
    }
    if (without_id_ > 0) {
      notes.push_back("there is no Canvas id for " + counted(without_id_, "row") +
                      ", which Canvas will match by number, login or name; --roster with Canvas's "
                      "export and --format roster is surer");
    }
    return notes;
  }

 private:
  struct Row {
    std::string name;
    std::string mark;
    std::string id = {};
    std::string number = {};
    std::string login = {};
    std::string roster_id = {};  // A plain list's, which is Canvas's only if folders' names are.
  };

  const SuiteOutline& suite_;
  Stream& out_;
  std::vector<Row> rows_;  // They wait, as the last one may need the SIS columns.
  bool is_download_ = false;
  size_t without_id_ = 0;
};

}  // namespace

std::unique_ptr<Report> canvas_csv_report(const Batch& batch, Stream& out) {
  return std::make_unique<CanvasImport>(batch, out);
}

}  // namespace pupil
