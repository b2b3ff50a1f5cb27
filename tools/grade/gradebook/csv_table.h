// A CSV file as people save it: in any usual encoding, with commas, semicolons or tabs, and with
// blank rows or a title above its header.
//
// Each cell remembers where it lay, so the file can be written again with some cells changed and
// every other byte as it was.
#pragma once

#include <functional>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/grade/gradebook/text_encoding.h"
#include "tools/grade/points.h"

namespace pupil {

using CsvColumn = std::optional<size_t>;

struct CsvCell {
  std::string text;  // Without quotes, or spaces at its ends.
  size_t begin = 0;  // In the decoded file, with them.
  size_t end = 0;
};

struct CsvRow {
  size_t line = 0;  // Where it starts, from 1.
  std::vector<CsvCell> cells;

  // Empty for a cell that the row lacks.
  std::string_view operator[](CsvColumn column) const {
    return column && *column < cells.size() ? std::string_view(cells[*column].text) : "";
  }

  // The column of the first of these headings that the row has. They are in heading_key's form.
  CsvColumn find(std::initializer_list<std::string_view> headings) const;
};

struct CsvEdit {
  const CsvRow* row = nullptr;
  size_t column = 0;
  std::string text;
  bool is_new_cell = false;  // Whether it pushes the column's cell to the right.
};

class CsvTable {
 public:
  using IsHeader = std::function<bool(const CsvRow&)>;

  // `header_needs` completes "no row has ...". Throws GradeError.
  CsvTable(std::string path, const IsHeader& is_header, std::string_view header_needs);

  const std::string& path() const { return path_; }
  char separator() const { return separator_; }
  const CsvRow& header() const { return header_; }
  // Those below the header, without blank ones and repeats of the header.
  const std::vector<CsvRow>& rows() const { return rows_; }

  // As header().find, but it refuses a heading that is there twice.
  CsvColumn column(std::initializer_list<std::string_view> headings) const;

  // "roster.csv:7".
  std::string place_of(const CsvRow& row) const { return path_ + ":" + std::to_string(row.line); }
  [[noreturn]] void refuse(const CsvRow& row, const std::string& reason) const;

  // The file's bytes with these edits, which are in the order of their rows, and one for a row.
  std::string edited(const std::vector<CsvEdit>& edits) const;

 private:
  void check_row(const CsvRow& row) const;

  std::string path_;
  TextEncoding encoding_ = TextEncoding::Utf8;
  std::string text_;
  char separator_ = ',';
  CsvRow header_;
  std::vector<CsvRow> rows_;
};

// A heading in lower case, with one space for each run of spaces, underscores and hyphens.
std::string heading_key(std::string_view heading);

// An id without the ".0" that a tool which took it for a number has added.
std::string_view without_zero_decimals(std::string_view id);

// "7", "7.5", "7,5" or "7.5E+00". It keeps six decimals. Nothing for any other text, or for a
// billion or more.
std::optional<Points> parse_decimal(std::string_view text);

}  // namespace pupil
