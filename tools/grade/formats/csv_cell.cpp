#include "tools/grade/formats/csv_cell.h"

#include "runtime/io/escape.h"

namespace pupil {
namespace {

// A spreadsheet takes a cell that starts with one of these for a formula, quoted or not. An
// apostrophe before it keeps it text.
bool could_be_formula(std::string_view text) {
  const size_t first = text.find_first_not_of(" \r\n");
  return first != std::string_view::npos &&
         std::string_view("=+-@\t").find(text[first]) != std::string_view::npos;
}

}  // namespace

std::string csv_cell(std::string_view text) {
  std::string safe = could_be_formula(text) ? "'" : "";
  append_printable(safe, text);
  // Some countries' spreadsheets divide cells at semicolons.
  if (safe.find_first_of(",;\"\t\n") == std::string::npos) return safe;
  std::string quoted = "\"";
  for (const char character : safe) quoted.append(character == '"' ? 2 : 1, character);
  return quoted + '"';
}

std::string_view without_formula_guard(std::string_view text) {
  return text.starts_with('\'') && could_be_formula(text.substr(1)) ? text.substr(1) : text;
}

}  // namespace pupil
