// Writing users' text into pages, reports and terminals so that it stays text.
//
// Every function appends valid UTF-8 whatever it is given: a byte that is not part of a valid
// sequence becomes U+FFFD.
#pragma once

#include <string>
#include <string_view>

namespace pupil {

// Escapes for an element or a quoted attribute of HTML or XML. Characters that XML forbids become
// U+FFFD.
void append_html(std::string& out, std::string_view text);

inline std::string html_text(std::string_view text) {
  std::string out;
  append_html(out, text);
  return out;
}

// Appends a JSON string, with its quotes.
void append_json(std::string& out, std::string_view text);

// The same, but also safe inside a <script> element.
void append_script_json(std::string& out, std::string_view text);

// Keeps tabs and line feeds, and replaces the other control characters, which a terminal obeys.
void append_printable(std::string& out, std::string_view text);

}  // namespace pupil
