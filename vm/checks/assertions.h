// Judges the values of `same!`, `true!` and `false!`, for `pupil run` and for the grader alike.
#pragma once

#include <optional>
#include <string>

#include "runtime/context.h"

namespace pupil {

// Why an assertion does not hold. Every part is bounded in size, and depends on the values alone.
struct Mismatch {
  struct Pictures {
    image::Picture actual;
    image::Picture expected;
  };

  RichText actual;
  RichText expected;
  // Where they first differ or why they cannot be compared, as a clause. Empty if it is plain.
  std::string explanation;
  // All of the above in one line: "received 3, but expected 4".
  RichText message;
  // Set when the values first differ at two pictures.
  std::optional<Pictures> pictures;
};

// Nothing if the values are the same. Comparing costs fuel and may throw an Error, as equal() does;
// explaining a mismatch does neither. CSC104 refuses a function or an inexact number.
std::optional<Mismatch> judge_same(Context& context, Language language, Value actual,
                                   Value expected);

// Nothing if the value is that very boolean.
std::optional<Mismatch> judge_truth(const Context& context, Value actual, bool expected);

// Explains two values that are not equal.
Mismatch explain_mismatch(const Context& context, Value actual, Value expected);

}  // namespace pupil
