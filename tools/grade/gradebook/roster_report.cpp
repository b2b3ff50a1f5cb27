// The roster again, with the marks filled in and every other byte as it was.
#include <algorithm>
#include <functional>

#include "tools/grade/classes/file_names.h"
#include "tools/grade/formats/report.h"
#include "tools/grade/formats/wording.h"
#include "tools/grade/gradebook/gradebook.h"
#include "tools/grade/gradebook/mark_column.h"

namespace pupil {
namespace {

class RosterReport : public Report {
 public:
  RosterReport(const Batch& batch, Stream& out)
      : suite_(batch.suite),
        gradebook_(*batch.gradebook),
        roster_(*gradebook_.roster()),
        out_(out),
        column_(choose_mark_column(roster_, title_of(suite_), batch.has_own_title)),
        marks_(roster_.people().size()) {}

  void add(const SubmissionResult& result) override {
    const std::optional<size_t> owner = gradebook_.owner_of(result.id);
    if (!owner) {
      notes_.push_back("the mark of " + result.id + " is in no row of the roster; give it to its " +
                       "owner's id with --adjust");
      return;
    }
    const bool is_absent = result.amendments.is_absent && !result.is_adjusted();
    // A zero would be a guess for someone whose work may be there under another id.
    if (is_absent && (result.review.is_needed() || is_excused(*owner))) return;
    marks_[*owner].push_back({score(suite_, result), result.is_adjusted()});
  }

  void finish() override {
    std::vector<CsvEdit> edits;
    const bool is_new = !column_.new_heading.empty();
    if (is_new) {
      edits.push_back({&roster_.table().header(), column_.index, column_.new_heading, true});
      if (const CsvRow* row = roster_.points_possible()) {
        edits.push_back({row, column_.index, written(max_score(suite_)), true});
      }
    }
    for (size_t index = 0; index < marks_.size(); ++index) {
      const Person& person = roster_.people()[index];
      const std::optional<Points> mark = only_mark(marks_[index]);
      if (!mark) notes_.push_back("the roster's cell for " + person.id + " is left as it was");
      if (!mark && !is_new) continue;
      for (const CsvRow* row : person.rows) {
        edits.push_back({row, column_.index, mark ? written(*mark) : "", is_new});
      }
    }
    std::sort(edits.begin(), edits.end(),
              [](const CsvEdit& a, const CsvEdit& b) { return a.row->line < b.row->line; });
    out_.write(roster_.table().edited(edits));
    if (column_.maximum && column_.maximum->to_rounded() != max_score(suite_).to_rounded()) {
      notes_.push_back("the roster's column is out of " + column_.maximum->to_rounded() +
                       ", but the suite is out of " + max_score(suite_).to_rounded() +
                       "; the marks are not scaled");
    }
  }

  std::vector<std::string> notes() const override { return notes_; }

 private:
  struct Mark {
    Points points;
    bool is_adjusted = false;
  };

  // Of two submissions from one person, the one that the staff adjusted counts.
  static std::optional<Points> only_mark(std::vector<Mark> marks) {
    const auto is_adjusted = [](const Mark& mark) { return mark.is_adjusted; };
    if (std::any_of(marks.begin(), marks.end(), is_adjusted)) {
      std::erase_if(marks, std::not_fn(is_adjusted));
    }
    const auto agrees = [&](const Mark& mark) { return mark.points == marks[0].points; };
    if (marks.empty() || !std::all_of(marks.begin(), marks.end(), agrees)) return std::nullopt;
    return marks[0].points;
  }

  bool is_excused(size_t person) const {
    const std::string cell = fold_name((*roster_.people()[person].rows[0])[column_.index]);
    return column_.new_heading.empty() && (cell == "ex" || cell == "excused" || cell == "exempt");
  }

  std::string written(Points points) const {
    std::string text = points.to_rounded();
    if (column_.has_decimal_commas) std::replace(text.begin(), text.end(), '.', ',');
    return text;
  }

  const SuiteOutline& suite_;
  const Gradebook& gradebook_;
  const Roster& roster_;
  Stream& out_;
  MarkColumn column_;
  std::vector<std::vector<Mark>> marks_;  // For each person.
  std::vector<std::string> notes_;
};

}  // namespace

std::unique_ptr<Report> roster_report(const Batch& batch, Stream& out) {
  return std::make_unique<RosterReport>(batch, out);
}

}  // namespace pupil
