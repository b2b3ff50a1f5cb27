// One student's work, and the only way to its files.
//
// Finding a class does not look inside its submissions. A worker does that, through these
// functions, which all work after a fork. None of them follows a link or leaves the submission.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "tools/grade/result.h"

namespace pupil {

class FileTree;

struct Submission {
  // A file or a whole folder of the student's.
  struct Upload {
    enum class Kind : uint8_t {
      File,
      TypedText,  // A page that holds what the student put in the platform's text box.
      Receipt,    // Blackboard's record of an attempt, which holds that too.
    };

    std::string name;  // As the student called it, with any folders. Empty for a folder.
    std::string path;  // In the tree. A folder's is empty or ends with a slash.
    std::shared_ptr<FileTree> tree;
    bool is_folder = false;
    Kind kind = Kind::File;
    uint64_t serial = 0;  // Grows with the time of uploading. 0 if the download does not say.
    Arrival arrival = {};
  };

  // What the name of the file to grade is like.
  enum class Naming : uint8_t {
    AsAsked,       // The suite's.
    AfterStudent,  // A loose file in a class, so any program will do.
    Any,           // The command line named the one upload, and it is graded whatever it is.
  };

  std::string id;
  std::string name;  // The student's name, where the download tells it.
  Provenance origin;
  Naming naming = Naming::AsAsked;
  std::vector<Upload> uploads;
  Review review;  // What finding the class left in doubt. Its result starts with these reasons.
  const Upload* substitute = nullptr;  // A file to grade in place of the usual choice.
};

// Resets `result`, and fills in what is known before any file is read.
void begin_result(const Submission& submission, const SuiteOutline& suite,
                  SubmissionResult& result);

struct OpenedFile {
  std::string name;    // Relative to the submission. Empty if there is nothing to grade.
  std::string remark;  // Why there is nothing, or why this file was chosen.
};

// Chooses the file that stands for `wanted`, and reads it into `bytes`, whose capacity is reused.
// `all_wanted` lists the suite's files if it asks for several.
//
// Adds the remark to the result's problems, flags a guess and records when the file was handed in.
// The first file that opens becomes result.file.
OpenedFile open_file(const Submission& submission, std::string_view wanted,
                     std::span<const std::string> all_wanted, SubmissionResult& result,
                     std::string& bytes);

// Both of those, for a suite that asks for one file. When there is nothing to grade it gives false,
// and the result is complete: a problem says why, and every test is missing.
bool open_submission(const Submission& submission, const SuiteOutline& suite,
                     SubmissionResult& result, std::string& bytes);

// Reads another of the submission's files, for `require` and the like. `path` is relative to the
// submission, as result.file is. Gives the reason for a failure, or an empty string.
std::string read_submitted_file(const Submission& submission, std::string_view path,
                                std::string& bytes);

// Changes when any of the submission's files does. Reads none of them.
uint64_t submission_stamp(const Submission& submission);

}  // namespace pupil
