#include "tools/grade/gradebook/csv_table.h"

#include <csv.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <memory>
#include <new>
#include <utility>

#include "compiler/source/disk_files.h"
#include "runtime/unicode.h"
#include "tools/grade/classes/file_names.h"
#include "tools/grade/formats/csv_cell.h"
#include "tools/grade/result.h"

namespace pupil {
namespace {

constexpr std::string_view byte_order_mark = "\uFEFF";

// Text that was pasted from a page brings spaces that cannot be seen.
std::string without_padding(std::string_view text) {
  size_t begin = text.size();
  size_t end = 0;
  for (size_t at = 0; at < text.size();) {
    const size_t start = at;
    const char32_t character = decode_utf8(text, at);
    if (is_whitespace(character) || character == U'\uFEFF' || character == U'\u200B') continue;
    begin = std::min(begin, start);
    end = at;
  }
  return begin < end ? std::string(text.substr(begin, end - begin)) : "";
}

// People write ="00123" to keep a spreadsheet from dropping the zeros.
std::string cell_text(std::string_view parsed) {
  std::string text = without_padding(parsed);
  if (text.size() > 2 && text.starts_with("=\"") && text.ends_with('"')) {
    return text.substr(2, text.size() - 3);
  }
  return text;
}

// libcsv does not say where a cell lies. So it is given one byte at a time, and a cell ends at the
// byte that makes it report one.
class RowSplitter {
 public:
  static std::vector<CsvRow> split(std::string_view text, char separator) {
    csv_parser parser{};
    csv_init(&parser, CSV_REPALL_NL | CSV_APPEND_NULL);
    const std::unique_ptr<csv_parser, void (*)(csv_parser*)> owner(&parser, csv_free);
    csv_set_delim(&parser, static_cast<unsigned char>(separator));
    RowSplitter splitter;
    size_t& at = splitter.position_;
    at = splitter.cell_start_ = text.starts_with(byte_order_mark) ? byte_order_mark.size() : 0;
    for (; at < text.size(); ++at) {
      if (text[at] == '\n' || (text[at] == '\r' && !text.substr(at + 1).starts_with('\n'))) {
        ++splitter.line_;
      }
      if (csv_parse(&parser, &text[at], 1, end_cell, end_row, &splitter) != 1)
        throw std::bad_alloc();
    }
    csv_fini(&parser, end_cell, end_row, &splitter);
    return std::move(splitter.rows_);
  }

 private:
  static void end_cell(void* bytes, size_t size, void* context) {
    auto& self = *static_cast<RowSplitter*>(context);
    self.row_.cells.push_back(
        {cell_text({static_cast<const char*>(bytes), size}), self.cell_start_, self.position_});
    self.cell_start_ = self.position_ + 1;
  }

  static void end_row(int /*terminator*/, void* context) {
    auto& self = *static_cast<RowSplitter*>(context);
    CsvRow row = std::exchange(self.row_, {self.line_, {}});
    const auto is_filled = [](const CsvCell& cell) { return !cell.text.empty(); };
    // A table that was pasted from a chat comes between fences.
    const bool is_fence = row.cells.size() == 1 && row.cells[0].text.starts_with("```");
    if (!is_fence && std::any_of(row.cells.begin(), row.cells.end(), is_filled)) {
      self.rows_.push_back(std::move(row));
    }
    self.cell_start_ = self.position_ + 1;
  }

  size_t position_ = 0;
  size_t cell_start_ = 0;
  size_t line_ = 1;
  CsvRow row_{1, {}};
  std::vector<CsvRow> rows_;
};

// libcsv forgives stray quotes, which suits `Jo "Joey" Doe`. But an opening quote that is never
// closed would swallow the rows below it.
bool has_runaway_quote(std::string_view written) {
  if (written.find_first_of("\r\n") == std::string_view::npos) return false;
  std::string inside = without_padding(written).substr(1);
  if (!inside.ends_with('"')) return true;
  inside.pop_back();
  for (size_t at = inside.find('"'); at != std::string::npos; at = inside.find('"', at + 2)) {
    if (inside[at + 1] != '"') return true;
  }
  return false;
}

}  // namespace

CsvColumn CsvRow::find(std::initializer_list<std::string_view> headings) const {
  for (const std::string_view heading : headings) {
    for (size_t column = 0; column < cells.size(); ++column) {
      if (heading_key(cells[column].text) == heading) return column;
    }
  }
  return std::nullopt;
}

CsvTable::CsvTable(std::string path, const IsHeader& is_header, std::string_view header_needs)
    : path_(std::move(path)) {
  try {
    text_ = read_whole_file(path_);
  } catch (const InputError& error) {
    throw GradeError(error.what());
  }
  if (text_.starts_with("PK\3\4") || text_.starts_with("\xD0\xCF\x11\xE0")) {
    throw GradeError(path_ + " is a workbook or an archive; save it as CSV");
  }
  encoding_ = detect_encoding(text_);
  text_ = from_encoding(text_, encoding_);
  for (const char separator : {',', ';', '\t', '|'}) {
    std::vector<CsvRow> rows = RowSplitter::split(text_, separator);
    const auto header = std::find_if(rows.begin(), rows.end(), is_header);
    if (header == rows.end() || header->cells.size() <= header_.cells.size()) continue;
    separator_ = separator;
    header_ = *header;
    rows_.assign(header + 1, rows.end());
  }
  if (header_.cells.empty()) {
    throw GradeError(path_ + " has no header: no row has " + std::string(header_needs));
  }
  std::erase_if(rows_, [&](const CsvRow& row) {
    return std::equal(row.cells.begin(), row.cells.end(), header_.cells.begin(),
                      header_.cells.end(),
                      [](const CsvCell& a, const CsvCell& b) { return a.text == b.text; });
  });
  for (const CsvRow& row : rows_) check_row(row);
}

void CsvTable::check_row(const CsvRow& row) const {
  for (size_t column = 0; column < row.cells.size(); ++column) {
    const CsvCell& cell = row.cells[column];
    if (has_runaway_quote(std::string_view(text_).substr(cell.begin, cell.end - cell.begin))) {
      refuse(row, "a quotation mark is not closed");
    }
    if (column >= header_.cells.size() && !cell.text.empty()) {
      refuse(row, "this row has more cells than the header; put quotes around a cell that has \"" +
                      std::string(1, separator_) + "\" in it");
    }
  }
}

CsvColumn CsvTable::column(std::initializer_list<std::string_view> headings) const {
  const CsvColumn found = header_.find(headings);
  for (size_t other = found.value_or(0) + 1; found && other < header_.cells.size(); ++other) {
    if (heading_key(header_[other]) == heading_key(header_[found])) {
      refuse(header_, "there are two columns called " + std::string(header_[found]));
    }
  }
  return found;
}

void CsvTable::refuse(const CsvRow& row, const std::string& reason) const {
  throw GradeError(place_of(row) + ": " + reason);
}

std::string CsvTable::edited(const std::vector<CsvEdit>& edits) const {
  std::string text;
  size_t copied = 0;
  for (const CsvEdit& edit : edits) {
    const std::vector<CsvCell>& cells = edit.row->cells;
    const bool is_past_end = edit.column >= cells.size();
    const CsvCell& cell = is_past_end ? cells.back() : cells[edit.column];
    text.append(text_, copied, (is_past_end ? cell.end : cell.begin) - copied);
    if (is_past_end) text.append(edit.column + 1 - cells.size(), separator_);
    std::string written = csv_cell(edit.text);
    if (text_[cell.begin] == '"' && !written.starts_with('"')) written = '"' + written + '"';
    // A decimal comma needs no quotes where commas do not divide cells.
    const bool is_bare = separator_ != ',' && text_[cell.begin] != '"' && parse_decimal(edit.text);
    text += is_bare ? edit.text : written;
    const bool pushes = edit.is_new_cell && !is_past_end;
    if (pushes) text += separator_;
    copied = pushes ? cell.begin : cell.end;
  }
  return in_encoding(text.append(text_, copied), encoding_);
}

std::string heading_key(std::string_view heading) {
  std::string key;
  for (const char character : fold_name(heading)) {
    const bool is_gap = std::string_view(" _-\t\r\n").find(character) != std::string_view::npos;
    if (!is_gap || !key.ends_with(' ')) key += is_gap ? ' ' : character;
  }
  return key;
}

std::string_view without_zero_decimals(std::string_view id) {
  const size_t mark = id.find_first_of(".,");
  const bool is_whole = mark != std::string_view::npos && is_number(id.substr(0, mark)) &&
                        (id.substr(mark + 1) == "0" || id.substr(mark + 1) == "00");
  return is_whole ? id.substr(0, mark) : id;
}

// A spreadsheet writes two thirds with fifteen digits, which would not add up exactly in 64 bits.
std::optional<Points> parse_decimal(std::string_view text) {
  constexpr int64_t million = 1'000'000;
  std::string written(text.substr(text.starts_with('+') ? 1 : 0));
  std::replace(written.begin(), written.end(), ',', '.');
  double value = 0;
  const char* end = written.data() + written.size();
  const auto read = std::from_chars(written.data(), end, value);
  if (read.ec != std::errc() || read.ptr != end || !(value >= 0 && value < 1e9))
    return std::nullopt;
  return Points(std::llround(value * million), million);
}

}  // namespace pupil
