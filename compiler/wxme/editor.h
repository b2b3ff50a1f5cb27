#pragma once

#include "compiler/source/source.h"
#include "compiler/wxme/items.h"

namespace pupil::wxme {

// Reads all that follows a file's heading. Throws Damaged.
Source read_editor_file(Items& items, int version);

}  // namespace pupil::wxme
