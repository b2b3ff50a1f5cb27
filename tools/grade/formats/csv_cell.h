#pragma once

#include <string>
#include <string_view>

namespace pupil {

// The text as one cell of a CSV file. One that a spreadsheet would take for a formula gets an
// apostrophe before it.
std::string csv_cell(std::string_view text);

// Takes that apostrophe off a cell that was read back.
std::string_view without_formula_guard(std::string_view text);

}  // namespace pupil
