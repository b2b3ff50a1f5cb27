#pragma once

#include "compiler/reader/lexer.h"

namespace pupil::reading {

// Applies the settings in DrRacket's header, which lies from `start` to `end`, to the forms that
// have been read: a teachpack is a `require` before them, and names may ignore their case. The
// other settings only say how DrRacket's own window shows values.
void apply_header_settings(Compilation& compilation, SourceForms& file, Mark start,
                           std::uint32_t end);

}  // namespace pupil::reading
