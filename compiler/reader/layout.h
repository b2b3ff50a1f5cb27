// What the layout of a file says about where its top-level forms were meant to start. The reader
// asks only about forms that may be broken.
#pragma once

#include <optional>
#include <string_view>

#include "compiler/reader/lexer.h"

namespace pupil::reading {

// The spaces before `offset` on its line, or nothing if anything else comes before it there.
std::optional<std::uint32_t> indentation_at(std::string_view text, std::size_t offset);

// The first line after `from`, and before `until`, with a bracket or a comment in its first column.
std::optional<Mark> next_line_with_form(std::string_view text, Mark from, std::size_t until);

// Whether a text of several lines looks like the code between two texts: it holds a definition,
// and one of its quotes is where the other kind would be.
bool text_has_swallowed_forms(std::string_view text, const Syntax& literal);

// Whether a balanced form holds later top-level forms, because it lacks a closing bracket and one
// of them has a spare. It is true only of forms that could not be part of a program.
bool has_swallowed_forms(std::string_view text, const Syntax& form, Language language);

// Among the items of lists that never closed, the first that was probably meant for the top level
// although it is indented. Null if there is none.
const Syntax* first_swallowed_form(std::string_view text, SyntaxSpan items, Language language);

}  // namespace pupil::reading
