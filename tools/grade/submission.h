// One student's work, and the only door to its files.
//
// Finding a class does not look inside its submissions. A worker does that, through these
// functions, which all work after a fork. None of them follows a link or leaves the submission.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tools/grade/result.h"

namespace pupil {

class FileTree;

struct Submission {
  // A file that lies among other students' files, as in a Canvas download.
  struct Upload {
    std::string name;     // As the student called it.
    std::string path;     // In the tree.
    uint64_t serial = 0;  // Grows with the time of uploading. 0 if the download does not say.
  };

  enum class Layout : uint8_t {
    Folder,     // Everything below `folder`.
    Uploads,    // The `uploads`, among which the suite's file is looked for.
    LooseFile,  // The same, but named after the student, so any program among them will do.
    NamedFile,  // The one upload, which the command line named: it is graded whatever its name.
  };

  std::string id;
  std::string name;  // The student's name, where the download tells it.
  std::shared_ptr<FileTree> tree;
  Layout layout = Layout::Folder;
  std::string folder;  // In the tree. It is empty or ends with a slash.
  std::vector<Upload> uploads;
  Review review;  // What finding the class left in doubt. Its result starts with these reasons.
};

// Chooses the file that `suite` asks for and reads it into `bytes`, whose capacity is reused.
//
// First resets `result` and fills in its id and name. On success it sets result.file, and adds a
// problem if the choice needs explaining. When there is nothing to grade it gives false, and the
// result is complete: a problem says why, and every test is missing.
bool open_submission(const Submission& submission, const SuiteOutline& suite,
                     SubmissionResult& result, std::string& bytes);

// Reads another of the submission's files, for `require` and the like. `path` is relative to the
// submission, as result.file is. Gives the reason for a failure, or an empty string.
std::string read_submitted_file(const Submission& submission, std::string_view path,
                                std::string& bytes);

// Changes when any of the submission's files does. Reads none of them.
uint64_t submission_stamp(const Submission& submission);

}  // namespace pupil
