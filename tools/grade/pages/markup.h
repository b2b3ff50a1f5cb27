// The pieces that the class page and the students' pages share. Each function gives HTML.
#pragma once

#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

#include "tools/grade/formats/wording.h"
#include "tools/grade/result.h"

namespace pupil {

// A slot's name and the HTML that fills it.
using Slots = std::initializer_list<std::pair<std::string_view, std::string_view>>;

// Replaces each {{name}} in `pattern`. What is put in is not searched again.
std::string fill_slots(std::string_view pattern, Slots slots);

// A document that needs no other file. `title` is text.
std::string whole_page(std::string_view title, std::string_view style, std::string_view body);

std::string picture_html(std::string_view url);
// A message, with a few words in place of each picture's stand-in.
std::string prose_html(std::string_view text);

// The text with its pictures in place and its ranges marked.
std::string shown_html(const Shown& shown);

// A bar with a coloured segment for each test. A hidden test's colour tells a student only whether
// it passed.
std::string outcome_strip(const SuiteOutline& suite, const SubmissionResult& result,
                          Audience audience);

}  // namespace pupil
