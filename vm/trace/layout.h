#pragma once

#include "vm/trace/step.h"

namespace pupil::trace {

inline constexpr std::size_t page_width = 96;

// The same step on as many lines as it needs to fit in `width` columns, with its ranges and
// pictures moved to match, and no joints. Only spaces between parts become line breaks.
Step lay_out(const Step& step, std::size_t width = page_width);

}  // namespace pupil::trace
