#pragma once

#include <string>

#include "runtime/context.h"

namespace pupil {

// Makes the events in a file the ones that wait for the program's world. Throws InputError, which
// says where the file is wrong.
void queue_events(Context& context, const std::string& path);

}  // namespace pupil
