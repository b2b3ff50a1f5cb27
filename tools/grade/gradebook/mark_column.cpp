#include "tools/grade/gradebook/mark_column.h"

#include <algorithm>
#include <cctype>
#include <vector>

#include "tools/grade/classes/file_names.h"
#include "tools/grade/result.h"

namespace pupil {
namespace {

struct GradeItem {
  size_t column = 0;
  std::string_view title;
  std::string_view maximum = {};
};

// For a heading whose title ends where `end` starts, and whose maximum follows `label`.
std::optional<GradeItem> item_before(std::string_view end, std::string_view label, size_t column,
                                     std::string_view heading) {
  std::string lower(heading);
  std::transform(lower.begin(), lower.end(), lower.begin(),
                 [](unsigned char byte) { return static_cast<char>(std::tolower(byte)); });
  const size_t title_size = lower.rfind(end);
  if (title_size == std::string::npos) return std::nullopt;
  const std::string_view number = heading.substr(
      std::min(lower.find_first_of("0123456789", lower.rfind(label)), heading.size()));
  return GradeItem{column, heading.substr(0, title_size),
                   number.substr(0, number.find_first_not_of("0123456789.,"))};
}

// "A1 (4711)". The totals that Canvas works out have no id, and say "(read only)".
std::optional<GradeItem> canvas_item(const Roster& roster, size_t column) {
  const CsvRow& header = roster.table().header();
  const std::string_view heading = header[column];
  const std::string_view maximum =
      roster.points_possible() != nullptr ? (*roster.points_possible())[column] : "";
  const size_t open = heading.rfind(" (");
  if (open != std::string_view::npos && heading.ends_with(')') &&
      is_number(heading.substr(open + 2, heading.size() - open - 3))) {
    return GradeItem{column, heading.substr(0, open), maximum};
  }
  if (column <= header.find({"section"}) || maximum.starts_with('(')) return std::nullopt;
  return GradeItem{column, heading, maximum};
}

std::optional<GradeItem> grade_item(const Roster& roster, size_t column) {
  const std::string_view heading = roster.table().header()[column];
  if (heading.empty() || roster.identifies(column)) return std::nullopt;
  switch (roster.platform()) {
    case Platform::Canvas: return canvas_item(roster, column);
    // "A1 Points Grade <Numeric MaxPoints:20 Weight:10>"
    case Platform::Brightspace: return item_before(" points grade", "maxpoints:", column, heading);
    // "A1 [Total Pts: 20 Score] |4711"
    case Platform::Blackboard: return item_before(" [total pts", "[total pts:", column, heading);
    default: return GradeItem{column, heading};
  }
}

// The file's own numbers decide. If it has none with a fraction, its separator does.
bool uses_decimal_commas(const CsvTable& table) {
  for (const CsvRow& row : table.rows()) {
    for (const CsvCell& cell : row.cells) {
      if (is_number(cell.text) || !parse_decimal(cell.text)) continue;
      return cell.text.find(',') != std::string::npos;
    }
  }
  return table.separator() == ';';
}

MarkColumn column_of(const Roster& roster, const GradeItem& item) {
  return {item.column, "", parse_decimal(item.maximum), uses_decimal_commas(roster.table())};
}

MarkColumn new_column(const Roster& roster, std::string_view title) {
  const CsvRow& header = roster.table().header();
  const bool is_brightspace = roster.platform() == Platform::Brightspace;
  return {header.find({"end of line indicator"}).value_or(header.cells.size()),
          std::string(title) + (is_brightspace ? " Points Grade" : ""), std::nullopt,
          uses_decimal_commas(roster.table())};
}

template <typename Test>
std::vector<GradeItem> items_where(std::vector<GradeItem> items, Test passes) {
  std::erase_if(items, [&](const GradeItem& item) { return !passes(item); });
  return items;
}

}  // namespace

MarkColumn choose_mark_column(const Roster& roster, std::string_view title, bool is_asked) {
  const CsvTable& table = roster.table();
  const CsvRow& header = table.header();
  if (roster.platform() == Platform::Moodle) {
    const size_t grade = *worksheet_grade_column(header);
    const size_t maximum = header.find({"maximum grade"}).value_or(grade + 1);
    return column_of(roster, {grade, "", table.rows()[0][maximum]});
  }
  std::vector<GradeItem> items;
  for (size_t column = 0; column < header.cells.size(); ++column) {
    if (const std::optional<GradeItem> item = grade_item(roster, column)) items.push_back(*item);
  }
  std::vector<GradeItem> chosen = items_where(items, [&](const GradeItem& item) {
    return item.title == title || header[item.column] == title;
  });
  if (chosen.empty()) {
    chosen = items_where(items, [&](const GradeItem& item) {
      return heading_key(item.title) == heading_key(title);
    });
  }
  // With no title to go by, the one column that waits for marks will do.
  if (chosen.empty() && !is_asked) {
    chosen = items_where(items, [&](const GradeItem& item) {
      const std::string key = heading_key(item.title);
      const bool is_for_marks = roster.platform() == Platform::None
                                    ? key == "score" || key == "mark" || key == "grade"
                                    : items.size() == 1;
      return is_for_marks &&
             std::all_of(roster.people().begin(), roster.people().end(), [&](const Person& person) {
               return (*person.rows[0])[item.column].empty();
             });
    });
  }
  if (chosen.size() == 1) return column_of(roster, chosen[0]);
  // Blackboard would import a column without an id as text that is worth nothing.
  if (chosen.empty() && (roster.platform() == Platform::None ||
                         (items.empty() && roster.platform() != Platform::Blackboard))) {
    return new_column(roster, title);
  }
  std::string choices;
  for (const GradeItem& item : chosen.empty() ? items : chosen) {
    choices.append("\n  ").append(chosen.empty() ? item.title : header[item.column]);
  }
  throw GradeError(table.path() + (chosen.empty() ? " has no column" : " has several columns") +
                   " for \"" + std::string(title) + "\"; " +
                   (choices.empty() ? "make one on the platform, and export again"
                                    : "choose one of these with --title:" + choices));
}

}  // namespace pupil
