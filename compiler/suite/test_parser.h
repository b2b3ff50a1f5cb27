#pragma once

#include <set>
#include <vector>

#include "compiler/front_end.h"
#include "compiler/suite/suite.h"
#include "compiler/suite/test_forms.h"

namespace pupil {

// Turns a suite's tests into SuiteTests, and lowers the expressions in their checks. The words that
// it knows mean something only at the head of a top-level form, or directly inside a test.
class TestParser {
 public:
  // `forms` are all of the suite's top-level forms.
  TestParser(Compilation& compilation, SyntaxSpan forms, const CheckNames& checks, Suite& suite);

  // Whether a top-level form is a test. Throws a Diagnostic if it looks like a misspelt one.
  bool is_test(const Syntax& form) const;

  // The front end has lowered the rest of the suite. Throws a Diagnostic, except for an error
  // within an expression, which it only reports.
  SuiteTest parse(FrontEnd& front_end, const Syntax& form);

  // The functions of all the expressions so far, in order.
  const std::vector<core::Lambda*>& functions() const { return functions_; }

  // Once the passes have run: reports each variable of a test that is assigned. Every expression
  // gets its own copy of such a variable, so the change would be lost.
  void report_lost_assignments() const;

 private:
  struct TestVariable {
    const Syntax* name;
    bool defined;  // by `define`, rather than by `for-all`
  };

  std::string_view word_of(const Syntax& form) const;
  const AssertionForm* assertion_named(std::string_view word) const;
  const AssertionForm* assertion_of(const Syntax& form) const;
  std::optional<Check::Kind> kind_of(const Syntax& form) const;
  void reject_misspelling(const Syntax& form) const;
  void reject_buried_check(const Syntax& form) const;

  bool parse_as_assertions(const Syntax& form, SuiteTest& test);
  std::vector<Check> parse_checks(const Syntax& owner, SyntaxSpan forms);
  Check parse_check(const Syntax& form, Check::Kind kind);
  Check parse_preparation(const Syntax& form);
  void parse_for_all(const Syntax& form, Check& check);
  void parse_study(const Syntax& form, Check& check);
  void require_reference(const Syntax& form) const;
  void bind(const Syntax& name, bool defined);
  SuiteExpression lower(const Syntax& expression, std::size_t variable_count);

  Compilation& compilation_;
  Language language_;
  Suite& suite_;
  std::set<std::string_view> own_names_;  // what the suite defines
  const CheckNames& checks_;
  FrontEnd* front_end_ = nullptr;
  std::vector<TestVariable> variables_;
  bool compares_ = false;  // the test being parsed has an `agrees!`
  std::vector<core::Lambda*> functions_;
  std::vector<std::pair<const core::Variable*, Position>> copied_variables_;
};

}  // namespace pupil
