#pragma once

#include "runtime/io/ports.h"

namespace pupil {

// The next datum, or the end-of-file value if there are only spaces and comments.
Value read_datum(Context& context, PortReader& input);

}  // namespace pupil
