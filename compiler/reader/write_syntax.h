#pragma once

#include <functional>
#include <string>

#include "compiler/compilation.h"

namespace pupil {

// A datum as one line of text, with single spaces and no comments. Brackets, quotes and numbers
// keep the spelling that they have in the source.
std::string syntax_to_text(const Compilation& compilation, const Syntax& syntax);

// The same, except that `replace` is first offered each name, and returns true if it has appended
// something else in its place.
std::string syntax_to_text(const Compilation& compilation, const Syntax& syntax,
                           const std::function<bool(const Syntax&, std::string&)>& replace);

// The same, cut short so that it fits in a message.
std::string syntax_excerpt(const Compilation& compilation, const Syntax& syntax);

}  // namespace pupil
