// Which of a submission's files is the one to grade.
//
// The candidates are the first of these that there are: the versions of the suite's file, programs
// with its name in theirs, any programs, and text that was typed into the platform. A choice among
// several needs evidence: the platform's order of uploading, or the exact name. Without it no file
// is chosen, and a person decides.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tools/grade/submission.h"

namespace pupil {

struct WantedFile {
  std::string_view path;                  // Empty for the submission's only program.
  std::span<const std::string> all = {};  // The suite's files, if it asks for several.
};

struct FileChoice {
  std::optional<Submission::Upload> file;
  std::string remark;  // Why there is no file, or why this one was chosen.
  std::optional<Doubt> doubt = {};
  bool has_others = false;  // Whether the submission may have another program.
};

// These throw UnreadableFile.
FileChoice choose_file(const Submission& submission, const WantedFile& wanted);

// The file that a program means by `path`. Its author's computer may ignore letter case, and the
// platform may have renamed the file and dropped its folder.
std::optional<Submission::Upload> find_by_path(const Submission& submission,
                                               const std::string& path);

// The sources that might hold the answer in place of `graded`, likeliest first. An attempt that a
// later one replaced is not among them.
std::vector<Submission::Upload> other_programs(const Submission& submission,
                                               std::string_view wanted, std::string_view graded);

// Whether it has a version of `wanted`, or an archive that might.
bool has_work(const Submission& submission, std::string_view wanted);

}  // namespace pupil
