#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "tools/grade/marking/options.h"
#include "tools/grade/result.h"
#include "tools/grade/submission.h"

namespace pupil {

class Assignment;
class Statistics;

// Marks submissions against one suite, in supervised worker processes.
class Grader {
 public:
  using Deliver = std::function<void(std::size_t index, SubmissionResult& result)>;
  using Meanwhile =
      std::function<void(const SuiteOutline& suite, std::vector<std::string> its_files)>;

  // Compiles the suite and checks that its reference passes it. A worker does the checking, and
  // `meanwhile` can use that time to find the class. Throws GradeError.
  Grader(const std::string& suite_path, const GraderOptions& options, const Meanwhile& meanwhile);
  ~Grader();

  const SuiteOutline& outline() const;
  // What the author of the suite should be told, rendered as diagnostics. Usually empty.
  const std::string& warnings() const;

  // Delivers each result in order, in the calling process. If `deliver` throws, the workers stop.
  void grade(std::span<const Submission> submissions, const Deliver& deliver);

  // Where the time went, if the options asked for it.
  std::string statistics() const;

 private:
  void check_reference(const Meanwhile& meanwhile);

  GraderOptions options_;
  std::unique_ptr<const Assignment> assignment_;
  std::unique_ptr<Statistics> statistics_;
  std::string warnings_;
};

}  // namespace pupil
