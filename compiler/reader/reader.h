#pragma once

#include "compiler/reader/lexer.h"

namespace pupil::reading {

// Reads the forms of `file.file` from `start` on, in `file.language`, and adds them to `file`.
void read_forms(Compilation& compilation, SourceForms& file, Mark start);

}  // namespace pupil::reading
