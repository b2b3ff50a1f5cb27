#pragma once

#include <memory>

#include "compiler/front_end.h"

namespace pupil {

// The front end of Scheme and of Dan Scheme. `language` is the main file's; a file that it requires
// may be in the other.
std::unique_ptr<FrontEnd> make_scheme_front_end(Compilation& compilation, Language language);

}  // namespace pupil
