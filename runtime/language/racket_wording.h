#pragma once

#include <string>

#include "runtime/language/complaints.h"

namespace pupil {

// The message that Racket gives for the same mistake, which suites and handlers match on.
std::string word_as_racket(const Context& context, const Complaint& complaint);

}  // namespace pupil
