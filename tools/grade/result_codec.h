// The compact encoding in which results cross a worker's pipe and rest in result files.
//
// A number is its decimal digits and a space. A string is its length, as a number, and its bytes.
// A list is its length and its items. A passing test is one character. The encoding is text
// whenever its strings are, so it survives any channel that a cluster gives a job's output.
//
// Result files are kept for years: a change here needs a new version in results/result_file.h.
#pragma once

#include <string>
#include <string_view>

#include "tools/grade/result.h"

namespace pupil {

// These append to `out`.
void encode(const SubmissionResult& result, std::string& out);
void encode(const SuiteOutline& suite, std::string& out);

// These replace what their second argument holds, and give false if the bytes are malformed.
[[nodiscard]] bool decode(std::string_view bytes, SubmissionResult& result);
[[nodiscard]] bool decode(std::string_view bytes, SuiteOutline& suite);

}  // namespace pupil
