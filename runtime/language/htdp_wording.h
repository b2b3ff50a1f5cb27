// The messages of the HtDP student languages. `check-error` compares a whole message, so they are
// Racket's, word for word.
#pragma once

#include <string>

#include "runtime/language/complaints.h"

namespace pupil {

std::string word_as_htdp(const Context& context, const Complaint& complaint);

// A value as it prints, cut off where Racket cuts it off in a message.
std::string show_in_message(const Context& context, Value value);

// "expects only 1 argument, but found 2". The arity must be one count, or have no upper limit.
std::string describe_wrong_count(Arity arity, std::size_t count);

// "a posn", "an image".
std::string with_article(std::string_view noun);

// The spelling of what these languages do not print as a call. Empty for any other value.
std::string spell_as_htdp(Value value);

}  // namespace pupil
