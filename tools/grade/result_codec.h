// The compact encoding in which results cross a worker's pipe and wait in a journal.
//
// A number is its decimal digits and a space. A string is its length, as a number, and its bytes.
// A list is its length and its items. A passing test is one character.
#pragma once

#include <string>
#include <string_view>

#include "tools/grade/result.h"

namespace pupil {

// Appends to `out`.
void encode(const SubmissionResult& result, std::string& out);

// Replaces what `result` holds. Gives false if the bytes are malformed.
[[nodiscard]] bool decode(std::string_view bytes, SubmissionResult& result);

}  // namespace pupil
