// Why the staff should look at a mark: it may be Pupil's fault, or it rests on a guess.
//
// A flag costs someone a few minutes, so it is raised only where the right mark cannot be known. A
// wrong answer, a misspelt name and an endless loop are the student's own, and are never flagged.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace pupil {

// docs/grading.md has a row for each.
enum class Doubt : uint8_t {
  Unsupported,  // The real language has something that Pupil lacks.
  Language,     // The submission is in another language than the suite.
  Choice,       // Pupil chose between files, or between definitions.
  Recovery,     // Reading past a slip may have revived or lost code.
  Machine,      // The grading machine ran short of memory or time.
  Archive,      // An archive or a file could not be read.
  Slow,         // The answer reached a limit, but may be right.
  Roster,       // The submission matches nobody on the roster, or several people.
  Late,         // A late penalty needs a time that is not known.
};

struct Review {
  // Each is the doubt's label, a colon and one line, as in "choice: graded a1-2.rkt, not a1.rkt".
  std::vector<std::string> reasons;

  bool is_needed() const { return !reasons.empty(); }

  // A reason that is already there is dropped, and so is any past the first few of its kind.
  void flag(Doubt doubt, std::string_view detail);
  void withdraw(Doubt doubt);
  void include(const Review& other);
};

}  // namespace pupil
