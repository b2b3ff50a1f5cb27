// Numbers as text.
#pragma once

#include <string>

#include "image/resources.h"
#include "runtime/values/value.h"

namespace pupil {

// "-12", "1/3", or the shortest digits that read back as the same double: "0.1", "1e+21".
// Inexact numbers are decimal whatever the radix.
void append_number(std::string& out, Resources& resources, Value number, int radix = 10);

// The same, but a fraction whose decimal expansion ends is written that way: "0.5".
void append_number_as_decimal(std::string& out, Resources& resources, Value number);

}  // namespace pupil
