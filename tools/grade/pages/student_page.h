// The page of feedback that is handed back to one student. It stands alone, links only within
// itself, and shows of a hidden test only whether it passed and what it was worth.
#pragma once

#include <string>
#include <string_view>

#include "tools/grade/result.h"

namespace pupil {

// The folder of these pages, beside the class page.
inline constexpr std::string_view student_page_folder = "feedback";

std::string student_page(const SuiteOutline& suite, const SubmissionResult& result);

// "jane.html". Every id has its own, which is safe as a file's name.
std::string student_page_name(std::string_view id);

// The page's address from the class page.
std::string student_page_link(std::string_view id);

}  // namespace pupil
