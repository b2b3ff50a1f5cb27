// The file of --roster: a CSV with `id` and `name`, or a platform's export of its gradebook.
#pragma once

#include <string>
#include <vector>

#include "tools/grade/gradebook/csv_table.h"
#include "tools/grade/gradebook/lateness.h"
#include "tools/grade/provenance.h"

namespace pupil {

struct Person {
  std::string id;
  std::string name;
  std::vector<std::string> logins;  // User names, addresses and student numbers.
  LateStatus late;
  std::vector<const CsvRow*> rows;  // Someone in two sections may have two.
};

class Roster {
 public:
  // Throws GradeError.
  explicit Roster(const std::string& path);
  Roster(const Roster&) = delete;
  Roster& operator=(const Roster&) = delete;

  const CsvTable& table() const { return table_; }
  // Whose export it is. None for a plain list.
  Platform platform() const { return platform_; }
  const std::vector<Person>& people() const { return people_; }

  // The columns that say who a student is, and so never take marks.
  bool identifies(size_t column) const;
  // Canvas's row of maxima, or null.
  const CsvRow* points_possible() const { return points_possible_; }

 private:
  struct Columns {
    CsvColumn id;
    CsvColumn name;
    CsvColumn first_name;
    CsvColumn last_name;
    std::vector<CsvColumn> logins;
    CsvColumn status;
    CsvColumn submitted;
  };

  void find_columns();
  void find_worksheet_columns();
  Person read_person(const CsvRow& row) const;
  void read_people();

  CsvTable table_;
  Platform platform_ = Platform::None;
  Columns columns_;
  std::vector<Person> people_;
  const CsvRow* points_possible_ = nullptr;
};

// The column of Moodle's worksheet that takes the grade. In every language its heading comes again
// in brackets, as in "Last modified (grade)".
CsvColumn worksheet_grade_column(const CsvRow& header);

}  // namespace pupil
