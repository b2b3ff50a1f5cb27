// From the paths on the command line to the list of submissions.
#pragma once

#include <string>
#include <vector>

#include "tools/grade/submission.h"

namespace pupil {

struct ClassRequest {
  std::vector<std::string> paths;
  bool single = false;  // Whether a folder or an archive is one submission, and not a class.
  std::string wanted;   // The file that the suite names, if any.
  std::string layout;   // One of layout_names(), or empty for whichever fits.
  std::vector<std::string> excluded;  // What is no submission even when it lies among them.
  // The suite and every file that it reads. A single submission around them cannot see them.
  std::vector<std::string> suite_files;
};

struct FoundClass {
  std::vector<Submission> submissions;  // Sorted by id. No two have the same.
  std::vector<std::string> notes;       // What was skipped, and why.
};

// Throws GradeError if a path cannot be used, if its layout is ambiguous, or if there is no
// submission at all.
FoundClass find_submissions(const ClassRequest& request);

}  // namespace pupil
