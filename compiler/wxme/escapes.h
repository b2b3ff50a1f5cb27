#pragma once

#include <string>
#include <string_view>

namespace pupil::wxme {

// Whether a string's escapes stand for bytes or for code points.
enum class Literal : bool { Bytes, Text };

// Moves `rest`, which starts just after an opening quote, past the closing one, and gives what lies
// between. If there is no closing quote, `rest` becomes empty and the result has no data.
std::string_view take_quoted(std::string_view& rest);

// Undoes the escapes that Racket writes.
void append_unescaped(std::string& out, std::string_view quoted, Literal literal);

}  // namespace pupil::wxme
