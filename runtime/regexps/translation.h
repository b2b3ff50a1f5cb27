// Turns Racket's two notations for regular expressions into PCRE2's.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace pupil {

enum class RegexpSyntax : std::uint8_t {
  Plain,  // #rx, in which a backslash only quotes
  Perl,   // #px, which adds \d, {n}, [:alpha:] and the like
};

struct RegexpTranslation {
  std::u32string pattern;  // to be compiled with `.` matching every character
  std::string problem;     // empty if the source is well formed
};

RegexpTranslation translate_regexp(std::u32string_view source, RegexpSyntax syntax);

// A source, in either notation, that matches just these characters.
std::u32string quote_regexp(std::u32string_view characters);

}  // namespace pupil
