#pragma once

#include <functional>
#include <string>

#include "compiler/compilation.h"

namespace pupil {

// Is offered each name and literal, and returns true if it has appended something in its place.
using AtomWriter = std::function<bool(const Syntax&, std::string&)>;

// A datum as one line of text, with single spaces and no comments. Brackets, quotes and numbers
// keep the spelling that they have in the source. After about `limit` bytes it ends with "…".
std::string syntax_to_text(const Compilation& compilation, const Syntax& syntax,
                           std::size_t limit = std::string::npos, const AtomWriter& replace = {});

// The same, short enough for the middle of a message.
std::string syntax_excerpt(const Compilation& compilation, const Syntax& syntax);

}  // namespace pupil
