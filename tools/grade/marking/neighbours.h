#pragma once

#include <string>

#include "compiler/source/files.h"
#include "tools/grade/submission.h"

namespace pupil {

// The files in and around one folder of a submission.
class SubmittedFiles final : public Files {
 public:
  SubmittedFiles(const Submission& submission, std::string folder)
      : submission_(submission), folder_(std::move(folder)) {}

  std::string read(const std::string& name) override {
    std::string bytes;
    const std::string reason =
        read_submitted_file(submission_, name.starts_with('/') ? name : folder_ + name, bytes);
    if (!reason.empty()) throw InputError("cannot read " + name + ": " + reason);
    return bytes;
  }

 private:
  const Submission& submission_;
  std::string folder_;
};

}  // namespace pupil
