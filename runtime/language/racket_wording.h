#pragma once

#include <string>

#include "runtime/language/complaints.h"

namespace pupil {

// The message that Racket gives for the same mistake, which suites and handlers match on.
std::string word_as_racket(const Context& context, const Complaint& complaint);

// What Racket says that an argument should have satisfied: `list?`.
std::string contract_for(const Complaint& complaint);

}  // namespace pupil
