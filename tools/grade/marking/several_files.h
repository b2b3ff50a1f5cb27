// A submission of several files is marked as one program: a main file that is made up here requires
// each of them, and all their top-level names are offered to the suite.
#pragma once

#include <map>
#include <string>

#include "compiler/compilation.h"
#include "tools/grade/marking/assignment.h"
#include "tools/grade/submission.h"

namespace pupil {

class SeveralFiles final : public Files {
 public:
  static constexpr std::string_view main_name = "(submission)";

  // Opens each of the suite's files, and says in the result which are missing.
  SeveralFiles(const Assignment& assignment, const Submission& submission,
               SubmissionResult& result);

  bool empty() const { return opened_.empty(); }
  const std::string& main_text() const { return main_text_; }
  // Any other name is looked for beside the first file.
  std::string read(const std::string& name) override;

 private:
  const Submission& submission_;
  std::string folder_;
  std::map<std::string, std::string> opened_;
  std::string main_text_;
};

// The main file of SeveralFiles has been lowered. Gives a guess for each name that the suite wants
// and that two files define.
std::vector<Guess> export_submitted_names(Compilation& compilation, const Suite& suite);

}  // namespace pupil
