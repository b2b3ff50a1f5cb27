// Which of a submission's files is the one to grade.
//
// A wrong guess is a wrong mark, so a choice among several files needs evidence: the platform's
// order of uploading, or the exact name. Without it no file is chosen, and a person decides.
#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/grade/submission.h"

namespace pupil {

struct FileChoice {
  std::optional<Submission::Upload> file;
  std::string remark;      // Why there is no file, or why this one was chosen from several.
  bool is_absent = false;  // Whether there was not even a candidate.
};

// `wanted` is a file's name, or empty for the submission's only program. Throws UnreadableFile.
FileChoice choose_file(const Submission& submission, std::string_view wanted);

// The submission's zip, if it has exactly one. Throws UnreadableFile.
std::optional<Submission::Upload> only_zip(const Submission& submission);

// Every file of the submission but litter, sorted by name. Throws UnreadableFile.
std::vector<Submission::Upload> list_files(const Submission& submission);

}  // namespace pupil
