// What a language test says about itself, in comments:
//
//   ; => line           the next line of standard output
//   ; error: message    standard error holds the message, and the program fails
//   ; warning: message  standard error holds the message
//   ; slow              collecting at every allocation would take too long
//
// A file NAME.out beside the test gives the whole of standard output instead. An assertion that
// fails shows there, and needs no `; error:`.
#pragma once

#include <string>
#include <vector>

#include "tools/cli/commands/commands.h"

namespace pupil::testing {

struct Observation {
  std::string out;
  std::string error;
  ExitStatus status = ExitStatus::Success;
};

class Expectation {
 public:
  explicit Expectation(const std::string& path);

  bool is_slow() const { return slow_; }
  // Empty if the observation is as expected.
  std::string complaint_about(const Observation& observed) const;

 private:
  struct Line {
    std::string text;
    size_t source_line = 0;
  };

  std::string complaint_about_output(const std::string& out) const;

  std::vector<Line> out_;
  std::vector<std::string> messages_;
  bool fails_ = false;
  bool slow_ = false;
};

}  // namespace pupil::testing
