// A file of rackunit checks is a suite as it stands. This finds the tests in one.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "compiler/suite/suite.h"
#include "compiler/syntax.h"

namespace pupil {

// The forms, with the contents of `module+ test`, `begin`, `test-suite` and the like in their
// place.
std::vector<const Syntax*> flatten_test_groups(SyntaxSpan forms);

// The name that a `test-case` gives itself, or nothing.
std::string test_case_name(const Syntax& form);

// Knows the names that lead to a check: rackunit's own, and the suite's helpers that use those.
class RackunitNames {
 public:
  RackunitNames() = default;
  explicit RackunitNames(SyntaxSpan forms);

  bool runs_checks(const Syntax& form) const;
  // Throws a Diagnostic.
  void reject_lacking_checks(const Syntax& form) const;

 private:
  std::set<std::string_view> names_;
  std::set<std::string_view> lacking_;
};

}  // namespace pupil
