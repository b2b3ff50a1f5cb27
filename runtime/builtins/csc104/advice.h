#pragma once

#include <string>

#include "runtime/language/complaints.h"

namespace pupil {

// Points a colour that was written as a text, as other languages have it, to its constant.
std::string advise_on_colour(const Complaint& complaint);

}  // namespace pupil
