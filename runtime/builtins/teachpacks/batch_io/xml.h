// X-expressions, as 2htdp/batch-io reads and writes them. None of this recurses.
#pragma once

#include <string>
#include <string_view>

#include "runtime/context.h"

namespace pupil::teachpack {

enum class XmlText : bool { Kept, OnlyBlanks };

// The first element in the text, or false if that is not well formed. With `OnlyBlanks`, white
// space is left out, and any other text is an error.
Value read_xml(Context& context, std::string_view text, XmlText what);

bool is_xexpr(Context& context, Value value);

// The element must satisfy is_xexpr. Each part is indented on a line of its own.
std::string write_xml(Context& context, Value element);

}  // namespace pupil::teachpack
