// How literals are spelt, for the compiler's reader and for `read`.
#pragma once

#include <optional>
#include <string_view>

namespace pupil {

// Takes what follows a backslash, unless it is a line end, and gives the character that it means.
// The text must not be empty.
std::optional<char32_t> take_escape(std::string_view& text);

// The character that `#\` and this spelling, which must not be empty, stand for.
std::optional<char32_t> character_spelt(std::string_view spelling);

// The name of the built-in of Racket's that makes a literal such as #hash(...) or #rx"..." from the
// list or string after its prefix. Empty if there is no such literal.
std::string_view maker_of_literal(std::string_view prefix, bool is_before_list);

}  // namespace pupil
