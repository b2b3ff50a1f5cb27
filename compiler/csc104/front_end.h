#pragma once

#include <memory>

#include "compiler/front_end.h"

namespace pupil {

std::unique_ptr<FrontEnd> make_csc104_front_end(Compilation& compilation);

}  // namespace pupil
