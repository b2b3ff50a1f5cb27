#pragma once

#include "compiler/compile.h"
#include "tools/grade/marking/loader.h"
#include "tools/grade/result.h"

namespace pupil {

// Tells of places in one compiled submission, in the terms of its result.
class ProblemWriter {
 public:
  // Feedback also quotes the line.
  ProblemWriter(const Compiled& compiled, SubmissionResult& result, bool quotes_lines)
      : compiled_(compiled), result_(result), quotes_lines_(quotes_lines) {}

  // `file` is named as the program names it. The place is left out if that is none of its files.
  Problem at(std::string message, std::string_view file, Position position) const;
  // The place where a top-level name is defined, if it is.
  Problem at_definition(std::string_view name) const;

  void add_diagnostics();
  // Leaves out the forms that failed only because they reached a fault that is already reported.
  void add_failures(const Loaded& loaded, Allowance allowance);
  void add(Problem problem);

 private:
  std::string_view file_at(Position position) const;

  const Compiled& compiled_;
  SubmissionResult& result_;
  bool quotes_lines_;
};

// Adds the student's own files to the result, and none of the suite's.
void list_files(const Assignment& assignment, const std::deque<Source>& sources,
                SubmissionResult& result);
// The same for a file that could not be compiled, if it is text at all.
void list_refused_file(const std::string& bytes, SubmissionResult& result);

// A problem that lies at no one place.
Problem general_problem(std::string message, const SubmissionResult& result);

}  // namespace pupil
