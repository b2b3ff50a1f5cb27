// What marking must guess about a file that its real language would refuse: which of two
// definitions is the answer, and what the student meant to be code.
#pragma once

#include <string>
#include <vector>

#include "compiler/compilation.h"
#include "compiler/suite/suite.h"
#include "tools/grade/result.h"

namespace pupil {

struct Guess {
  // Which results it can have made wrong.
  enum class Risk : std::uint8_t { Any, MarksEarned, MarksLost };

  Doubt doubt;
  Risk risk;
  std::string detail;
};

// Leaves out each unfilled template that stands beside an answer, with a warning.
void drop_templates(Compilation& compilation, SourceForms& file);

// The guesses that bear on the suite's tests. The file has been lowered.
std::vector<Guess> find_guesses(const Compilation& compilation, const SourceForms& file,
                                const Suite& suite);

void flag_guesses(std::span<const Guess> guesses, SubmissionResult& result);

}  // namespace pupil
