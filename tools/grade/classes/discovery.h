// From the paths on the command line to the list of submissions.
#pragma once

#include <string>
#include <vector>

#include "tools/grade/submission.h"

namespace pupil {

struct ClassRequest {
  std::vector<std::string> paths;
  bool single = false;  // Whether a folder or a zip is one submission, and not a class.
  std::string wanted;   // The file that the suite names, if any.
  std::vector<std::string> excluded;  // What is no submission even when it lies among them.
};

struct Roster {
  std::vector<Submission> submissions;  // Sorted by id. No two have the same.
  std::vector<std::string> notes;       // What was skipped, and why.
};

// Throws GradeError if a path cannot be used, or if there is no submission at all.
Roster find_submissions(const ClassRequest& request);

}  // namespace pupil
