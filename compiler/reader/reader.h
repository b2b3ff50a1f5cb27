#pragma once

#include "compiler/reader/lexer.h"

namespace pupil::reading {

// Reads the forms of `file.file` from `start` on, in `file.language`, and adds them to `file`.
void read_forms(Compilation& compilation, SourceForms& file, Mark start);

// Whether more text could complete the last form of the file.
bool ends_inside_form(Compilation& compilation, std::uint32_t file, Language language);

}  // namespace pupil::reading
