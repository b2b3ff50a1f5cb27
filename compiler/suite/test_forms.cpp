#include "compiler/suite/test_forms.h"

#include <algorithm>

#include "compiler/suite/forms.h"
#include "runtime/builtins/builtin.h"

namespace pupil {
namespace {

constexpr std::string_view case_forms[] = {"test-case", "test-begin"};
constexpr std::string_view check_makers[] = {"define-check", "define-simple-check",
                                             "define-binary-check"};

struct SrfiTest {
  std::string_view name;
  std::size_t operands;  // after its name, which is optional
};
constexpr SrfiTest srfi_tests[] = {{"test-assert", 1}, {"test-equal", 2},       {"test-eqv", 2},
                                   {"test-eq", 2},     {"test-approximate", 3}, {"test-error", 1}};

// A test may also fail by raising an error of its own.
constexpr std::string_view raising_names[] = {
    "error", "raise", "assert", "fail", "raise-user-error", "assertion-violation"};

// Each would be taken for a call of the student's function, and its test would be lost.
constexpr std::string_view foreign_checks[] = {
    "check-expect", "check-error",   "check-satisfied", "check-random", "check-member-of",
    "check-range",  "check-ec",      "check-property",  "check-report", "chk",
    "test/exn",     "test/pred",     "test/regexp",     "test-values",  "test-not",
    "assert-equal", "assert-equal?", "assert-true",     "assert-false", "assert-eq",
    "assert-eqv",   "assert-error",  "define-test",     "test-apply",   "test-with-runner"};

template <typename Words>
bool is_among(const Words& words, std::string_view word) {
  return std::find(std::begin(words), std::end(words), word) != std::end(words);
}

const SrfiTest* find_srfi_test(std::string_view name) {
  const auto* found = std::find_if(std::begin(srfi_tests), std::end(srfi_tests),
                                   [&](const SrfiTest& test) { return test.name == name; });
  return found != std::end(srfi_tests) ? found : nullptr;
}

// `run-tests` checks nothing itself, and a student may well define `fail`.
bool is_rackunit_check(Language language, std::string_view name) {
  if (!name.starts_with("check") && !name.starts_with("test-")) return false;
  if (name == "check-match" || is_among(case_forms, name)) return true;
  const Builtin* builtin = find_builtin(language, name);
  return builtin != nullptr && builtin->is_check;
}

bool names_srfi64(const Syntax& part) {
  if (part.is_name())
    return part.is_name("srfi/64") || part.is_name("srfi-64") || part.is_name(":64");
  if (part.kind == Syntax::Kind::Integer) return part.integer == 64;
  return part.is_list() && std::any_of(part.items().begin(), part.items().end(),
                                       [](const Syntax* item) { return names_srfi64(*item); });
}

bool is_import(const Syntax& form) {
  return form.is_headed_by("require") || form.is_headed_by("import") ||
         form.is_headed_by("use-modules");
}

}  // namespace

CheckNames::CheckNames(Language language, SyntaxSpan forms, SyntaxSpan helpers) {
  std::vector<const Syntax*> all(forms.begin(), forms.end());
  all.insert(all.end(), helpers.begin(), helpers.end());
  for (const Syntax* form : all) {
    has_srfi64_ = has_srfi64_ || (is_import(*form) && names_srfi64(*form));
    own_.insert(name_defined_by(*form));
  }
  for (const Syntax* form : all) {
    if (is_among(check_makers, head_of(*form))) single_.insert(name_defined_by(*form));
    find_name(*form, [&](std::string_view name) {
      const bool is_check = has_srfi64_ && name == "test-begin"
                                ? false
                                : (has_srfi64_ && find_srfi_test(name) != nullptr) ||
                                      is_rackunit_check(language, name);
      if (is_check && !own_.contains(name)) single_.insert(name);
      return false;
    });
  }
  names_ = single_;
  add_dependent_names(all, names_);
}

bool CheckNames::runs_checks(const Syntax& form) const {
  const auto fails_with_message = [&](const Syntax& call) {
    return call.is_headed_by("fail") && call.size == 2 && call[1].kind == Syntax::Kind::Text;
  };
  return mentions_any(form, names_) ||
         (!own_.contains("fail") && find_list(form, fails_with_message) != nullptr);
}

bool CheckNames::is_one_test(const Syntax& form) const { return single_.contains(head_of(form)); }

void CheckNames::reject_empty_case(const Syntax& form) const {
  if (!is_one_test(form) || !is_among(case_forms, head_of(form))) return;
  const auto can_fail = [&](const Syntax* part) {
    return runs_checks(*part) || find_name(*part, [&](std::string_view name) {
                                   return is_among(raising_names, name) || own_.contains(name);
                                 }) != nullptr;
  };
  if (std::any_of(form.items().begin() + 1, form.items().end(), can_fail)) return;
  const bool opens_group = form.is_headed_by("test-begin") && form.size > 1 && !form[1].is_list();
  reject_form(form, "has no check, so it would pass whatever the answer",
              opens_group ? "SRFI 64's tests need (import (srfi 64))"
                          : "to ask only that it runs, use check-not-exn");
}

void CheckNames::reject_other_framework(const Syntax& form) const {
  const std::string_view head = head_of(form);
  if (own_.contains(head)) return;
  if (has_srfi64_ && (head == "test-skip" || head == "test-expect-fail")) {
    reject_form(form, "cannot stand in a suite, where every test earns marks",
                "take out the tests that it is about");
  }
  if (!has_srfi64_ && (find_srfi_test(head) != nullptr || head == "test-group")) {
    reject_form(form, "is a test of SRFI 64, which this file does not import",
                "add (import (srfi 64))");
  }
  const bool is_srfi78 = head == "check" && form.size > 2 && form[2].is_name("=>");
  if (is_srfi78 || is_among(foreign_checks, head)) {
    reject_form(form, "belongs to a test framework that Pupil cannot read",
                "write the test with rackunit, with SRFI 64, or with same!, close! or error!");
  }
}

bool mentions_checks(Language language, SyntaxSpan forms) {
  return std::any_of(forms.begin(), forms.end(), [&](const Syntax* form) {
    return find_name(*form, [&](std::string_view name) {
             return is_rackunit_check(language, name) || is_among(check_makers, name) ||
                    find_srfi_test(name) != nullptr;
           }) != nullptr;
  });
}

Equivalent find_equivalent(const Syntax& form) {
  const std::string_view head = head_of(form);
  const bool is_test = head.starts_with("test-");
  const bool is_named = !test_case_name(form).empty();
  const bool is_srfi = head == "test-equal";
  const AssertionForm* row = find_assertion_like(
      is_srfi ? "check-equal?"
              : (is_test ? "check" + std::string(head.substr(4)) : std::string(head)));
  if (row == nullptr || (is_test && !is_named && !is_srfi)) return {};
  SyntaxSpan operands = form.items().subspan(is_named ? 2 : 1);
  std::string message;
  if (!is_test && operands.size() == row->operands.least + 1 &&
      operands.back()->kind == Syntax::Kind::Text) {
    message = operands.back()->text();
    operands = operands.first(row->operands.least);
  }
  if (operands.size() != row->operands.least) return {};
  return {row, {operands.begin(), operands.end()}, std::move(message)};
}

std::string test_case_name(const Syntax& form) {
  const std::string_view head = head_of(form);
  const SrfiTest* srfi = find_srfi_test(head);
  const bool is_named = head.starts_with("test-") &&
                        form.size > (srfi != nullptr ? srfi->operands + 1 : 1) &&
                        form[1].kind == Syntax::Kind::Text;
  return is_named ? std::string(form[1].text()) : "";
}

}  // namespace pupil
