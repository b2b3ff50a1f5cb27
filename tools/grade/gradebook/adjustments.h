// The file of --adjust: rows of `id,test,score,note`, by which the staff overrule marks.
#pragma once

#include <functional>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/grade/result.h"

namespace pupil {

class Adjustments {
 public:
  // Gives the id of the result that an id in the file stands for, or nothing.
  using FindStudent = std::function<std::optional<std::string>(std::string_view id)>;

  Adjustments() = default;
  // Throws GradeError, which names the line. A score above the maximum gets a line in `notes`.
  Adjustments(const std::string& path, const SuiteOutline& suite, const FindStudent& find_student,
              std::vector<std::string>& notes);

  void apply(SubmissionResult& result) const;

 private:
  struct Row {
    std::optional<size_t> test;  // None for the total.
    Adjustment adjustment;
    size_t line = 0;
  };

  std::map<std::string, std::vector<Row>> rows_;  // By the result's id.
};

// Whether anyone has written a score or a note in this file, or made it into something else.
bool is_filled_in(const std::string& path);

}  // namespace pupil
