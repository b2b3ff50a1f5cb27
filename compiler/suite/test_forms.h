// A file of rackunit or SRFI 64 tests is a suite as it stands. This finds the tests in one.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "compiler/compilation.h"
#include "vm/checks/assertion_forms.h"

namespace pupil {

// Knows the names that lead to a check: the frameworks' own, and the helpers that use those.
class CheckNames {
 public:
  CheckNames() = default;
  // `helpers` are the forms of the files that the suite requires or loads.
  CheckNames(Language language, SyntaxSpan forms, SyntaxSpan helpers);

  bool has(std::string_view name) const { return names_.contains(name); }
  bool runs_checks(const Syntax& form) const;
  // Whether a form is one test, rather than code that may run any number.
  bool is_one_test(const Syntax& form) const;

  // Each of these throws a Diagnostic, for a form that would otherwise pass or fail for everyone.
  void reject_empty_case(const Syntax& form) const;
  void reject_other_framework(const Syntax& form) const;

 private:
  std::set<std::string_view> names_;
  std::set<std::string_view> own_;  // what the suite and its helpers define
  std::set<std::string_view> single_;
  bool has_srfi64_ = false;
};

// Whether any of the forms mentions one of the frameworks' checks.
bool mentions_checks(Language language, SyntaxSpan forms);

// The assertion that a check, or the test of one check, comes to. There may be none.
struct Equivalent {
  const AssertionForm* row = nullptr;
  std::vector<const Syntax*> operands = {};
  std::string message = {};
};
Equivalent find_equivalent(const Syntax& form);

// The name that a test such as `test-case` or `test-equal` gives itself, or nothing.
std::string test_case_name(const Syntax& form);

}  // namespace pupil
