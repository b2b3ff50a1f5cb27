// Reads back the lines that formats/jsonl.cpp writes.
//
// Result files are kept for years, so every release reads every earlier version. Keys may be added
// freely; any other change takes a new version, and a fixture of the old one stays in the tests.
// Every function throws GradeError for a line that is not what it expects.
#pragma once

#include <optional>
#include <string_view>

#include "tools/grade/batch.h"

namespace pupil {

inline constexpr uint64_t shard_file_version = 1;

// Gives nothing for a line that is not the first of a shard file.
std::optional<Batch> parse_batch(std::string_view line);

// As much of the suite as a submission's line tells: its tests' names and points, and which hide.
SuiteOutline infer_suite(std::string_view line);

void parse_result(std::string_view line, const SuiteOutline& suite, SubmissionResult& result);

}  // namespace pupil
