#include "tools/grade/gradebook/roster.h"

#include <algorithm>
#include <map>

#include "tools/grade/classes/file_names.h"
#include "tools/grade/formats/csv_cell.h"
#include "tools/grade/result.h"

namespace pupil {
namespace {

CsvColumn find_id(const CsvRow& header) {
  return header.find({"id", "orgdefinedid", "org defined id", "username", "user name", "student id",
                      "student number", "login", "email", "email address"});
}

bool has_heading_with(const CsvRow& header, std::string_view part) {
  return std::any_of(header.cells.begin(), header.cells.end(), [&](const CsvCell& cell) {
    return heading_key(cell.text).find(part) != std::string::npos;
  });
}

Platform exporter_of(const CsvRow& header) {
  if (header.find({"student"}) && header.find({"id"}) &&
      header.find({"section", "sis user id", "sis login id"})) {
    return Platform::Canvas;
  }
  if (worksheet_grade_column(header)) return Platform::Moodle;
  if (header.find({"orgdefinedid", "org defined id", "end of line indicator"})) {
    return Platform::Brightspace;
  }
  if (header.find({"username"}) &&
      (header.find({"last access", "availability"}) || has_heading_with(header, "[total pts"))) {
    return Platform::Blackboard;
  }
  return Platform::None;
}

bool is_roster_header(const CsvRow& row) {
  return find_id(row) || exporter_of(row) == Platform::Moodle;
}

// A row with nobody in it, or a line of figures below the class.
bool is_summary(const Person& person) {
  const std::string label = heading_key(person.id + person.name);
  return label.empty() || label == "total" || label == "average" || label == "mean";
}

// What a heading has between brackets at its end, in heading_key's form.
std::string bracketed_in(std::string_view heading) {
  const std::string key = heading_key(heading);
  const size_t open = key.rfind('(');
  if (open == std::string::npos || !key.ends_with(')')) return "";
  return key.substr(open + 1, key.size() - open - 2);
}

}  // namespace

CsvColumn worksheet_grade_column(const CsvRow& header) {
  if (header.find({"identifier"})) return header.find({"grade"});
  // One other heading has brackets: "Last modified (submission)".
  for (size_t column = 1; column < header.cells.size(); ++column) {
    const std::string inside = bracketed_in(header[column]);
    if (inside.empty() || is_number(inside)) continue;
    const CsvColumn grade = header.find({inside});
    const auto has_brackets = [](const CsvCell& cell) { return !bracketed_in(cell.text).empty(); };
    if (grade && std::count_if(header.cells.begin(), header.cells.end(), has_brackets) == 2) {
      return grade;
    }
  }
  return std::nullopt;
}

Roster::Roster(const std::string& path)
    : table_(path, is_roster_header,
             "the heading id, or the headings of an export from Canvas, Moodle, Brightspace or "
             "Blackboard"),
      platform_(exporter_of(table_.header())) {
  find_columns();
  read_people();
  if (people_.empty()) throw GradeError(path + " lists no students");
}

void Roster::find_columns() {
  const CsvRow& header = table_.header();
  columns_.id = find_id(header);
  if (columns_.id) table_.column({heading_key(header[columns_.id])});
  columns_.name = table_.column({"name", "full name", "student", "student name"});
  columns_.first_name = table_.column({"first name", "given name", "firstname"});
  columns_.last_name = table_.column({"last name", "surname", "family name", "lastname"});
  for (const std::string_view heading :
       {"sis user id", "sis login id", "integration id", "username", "user name", "login", "email",
        "e mail", "email address", "student id", "student number", "id number"}) {
    if (const CsvColumn column = header.find({heading})) columns_.logins.push_back(column);
  }
  if (platform_ == Platform::Moodle) find_worksheet_columns();
}

// The headings are in the instructor's language, but their order is fixed.
void Roster::find_worksheet_columns() {
  const CsvRow& header = table_.header();
  const size_t grade = worksheet_grade_column(header).value_or(0);
  columns_.id = header.find({"identifier"}).value_or(0);
  columns_.status = header.find({"status"});
  for (size_t column = 0; column < header.cells.size() && !columns_.submitted; ++column) {
    const std::string inside = bracketed_in(header[column]);
    if (!inside.empty() && inside != heading_key(header[grade])) columns_.submitted = column;
  }
  // When marking is blind there is neither a name nor an address.
  for (size_t column = 2; column < grade && !columns_.name && !table_.rows().empty(); ++column) {
    if (table_.rows()[0][column].find('@') == std::string_view::npos) continue;
    columns_.name = 1;
    columns_.logins.emplace_back(column);
  }
}

Person Roster::read_person(const CsvRow& row) const {
  // Brightspace puts a # before each id, to keep spreadsheets from taking it for a number.
  const auto key_at = [&](CsvColumn column) {
    std::string_view text = row[column];
    if (text.starts_with('\'') || (platform_ == Platform::Brightspace && text.starts_with('#'))) {
      text.remove_prefix(1);
    }
    return std::string(without_zero_decimals(text));
  };
  Person person;
  person.id = key_at(columns_.id);
  for (const CsvColumn column : columns_.logins) {
    if (!key_at(column).empty()) person.logins.push_back(key_at(column));
  }
  if (platform_ == Platform::Moodle) {
    person.id.erase(0, person.id.find_last_not_of("0123456789") + 1);  // "Participant 101"
    person.late = read_late_status(row[columns_.status], row[columns_.submitted]);
  } else if (person.id.empty() && !person.logins.empty()) {
    person.id = person.logins[0];
  }
  person.name = without_formula_guard(row[columns_.name]);
  if (person.name.empty()) {
    const std::string_view first = row[columns_.first_name];
    const std::string_view last = row[columns_.last_name];
    person.name.append(first).append(first.empty() || last.empty() ? "" : " ").append(last);
  }
  return person;
}

void Roster::read_people() {
  std::map<std::string, size_t> places;  // In people_, by id.
  for (const CsvRow& row : table_.rows()) {
    Person person = read_person(row);
    if (platform_ == Platform::Canvas && heading_key(person.name) == "points possible") {
      points_possible_ = &row;
      continue;
    }
    if (is_summary(person)) continue;
    if (person.id.find("E+") != std::string::npos) {
      table_.refuse(
          row, "a spreadsheet has rounded the id " + person.id + "; format its column as text");
    }
    if (person.id.empty()) table_.refuse(row, person.name + " has no id");
    const auto [place, is_new] = places.try_emplace(person.id, people_.size());
    if (!is_new && people_[place->second].name != person.name) {
      table_.refuse(row, "line " + std::to_string(people_[place->second].rows[0]->line) +
                             " gives the id " + person.id + " to someone else");
    }
    if (is_new) people_.push_back(std::move(person));
    people_[place->second].rows.push_back(&row);
  }
}

bool Roster::identifies(size_t column) const {
  return column == columns_.id || column == columns_.name || column == columns_.first_name ||
         column == columns_.last_name ||
         std::find(columns_.logins.begin(), columns_.logins.end(), column) != columns_.logins.end();
}

}  // namespace pupil
