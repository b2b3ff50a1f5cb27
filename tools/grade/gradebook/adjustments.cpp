#include "tools/grade/gradebook/adjustments.h"

#include <algorithm>

#include "tools/grade/classes/file_names.h"
#include "tools/grade/formats/csv_cell.h"
#include "tools/grade/formats/wording.h"
#include "tools/grade/gradebook/csv_table.h"

namespace pupil {
namespace {

class AdjustmentFile {
 public:
  explicit AdjustmentFile(const std::string& path)
      : table(path, is_header, "the headings id, test and score"),
        id(table.column({"id"})),
        test(table.column({"test"})),
        score(table.column({"score"})),
        note(table.column({"note", "notes"})) {}

  Points read_score(const CsvRow& row) const {
    const std::optional<Points> points = parse_decimal(row[score]);
    if (!points) {
      table.refuse(row, "the score \"" + std::string(row[score]) +
                            "\" is not a number of points, such as 7 or 7.5");
    }
    if (table.separator() == ',' && note == *score + 1 && is_number(row[score]) &&
        is_number(row[note])) {
      const std::string both = std::string(row[score]) + "," + std::string(row[note]);
      table.refuse(row, both + " may be one number; write \"" + both +
                            "\" with the quotes, or put a word in the note");
    }
    return *points;
  }

  const CsvTable table;
  const CsvColumn id;
  const CsvColumn test;
  const CsvColumn score;
  const CsvColumn note;

 private:
  // Without a test column, a misspelt heading would turn tests' scores into totals.
  static bool is_header(const CsvRow& row) {
    return row.find({"id"}) && row.find({"test"}) && row.find({"score"});
  }
};

// A test goes by its heading in gradebook.csv, or by its name in any letter case.
size_t find_test(const SuiteOutline& suite, const AdjustmentFile& file, const CsvRow& row) {
  const std::string name(without_formula_guard(row[file.test]));
  const std::vector<std::string> headings = gradebook_headings(suite);
  const auto exact = std::find(headings.begin(), headings.end(), name);
  if (exact != headings.end()) return static_cast<size_t>(exact - headings.begin());
  const auto key_of = [](std::string_view text) { return fold_name(on_one_line(text)); };
  std::vector<size_t> alike;
  for (size_t index = 0; index < headings.size(); ++index) {
    if (key_of(suite.tests[index].name) == key_of(name) ||
        key_of(headings[index]) == key_of(name)) {
      alike.push_back(index);
    }
  }
  if (alike.size() == 1) return alike[0];
  file.table.refuse(row, (alike.empty() ? "the suite has no test called \""
                                        : "the suite has several tests called \"") +
                             name + "\"; use a heading of gradebook.csv, or nothing for the total");
}

}  // namespace

Adjustments::Adjustments(const std::string& path, const SuiteOutline& suite,
                         const FindStudent& find_student, std::vector<std::string>& notes) {
  const AdjustmentFile file(path);
  for (const CsvRow& row : file.table.rows()) {
    if (row[file.score].empty()) continue;
    std::optional<std::string> id = find_student(row[file.id]);
    if (!id) id = find_student(without_zero_decimals(without_formula_guard(row[file.id])));
    if (!id) file.table.refuse(row, "no student has the id \"" + std::string(row[file.id]) + "\"");
    Row read{std::nullopt,
             {file.read_score(row), std::string(without_formula_guard(row[file.note]))},
             row.line};
    if (!row[file.test].empty()) read.test = find_test(suite, file, row);
    for (const Row& earlier : rows_[*id]) {
      if (earlier.test != read.test || earlier.adjustment.score == read.adjustment.score) continue;
      file.table.refuse(row, "line " + std::to_string(earlier.line) + " gives " + *id +
                                 " another score for the same thing");
    }
    const Points most = read.test ? suite.tests[*read.test].points : max_score(suite);
    if (read.adjustment.score.to_rounded() != most.to_rounded() &&
        read.adjustment.score.to_double() > most.to_double()) {
      notes.push_back(file.table.place_of(row) + " gives " + read.adjustment.score.to_rounded() +
                      ", which is above the maximum of " + most.to_rounded());
    }
    rows_[*id].push_back(std::move(read));
  }
}

void Adjustments::apply(SubmissionResult& result) const {
  const auto found = rows_.find(result.id);
  if (found == rows_.end()) return;
  for (const Row& row : found->second) {
    (row.test ? result.tests[*row.test].adjustment : result.amendments.total) = row.adjustment;
  }
}

bool is_filled_in(const std::string& path) {
  try {
    const AdjustmentFile file(path);
    return std::any_of(file.table.rows().begin(), file.table.rows().end(), [&](const CsvRow& row) {
      return !row[file.score].empty() || !row[file.note].empty();
    });
  } catch (const GradeError&) {
    return true;
  }
}

}  // namespace pupil
