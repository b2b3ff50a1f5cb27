#include "vm/checks/assertion_forms.h"

#include "runtime/language/complaints.h"
#include "vm/checks/htdp/test_engine.h"
#include "vm/checks/trial.h"
#include "vm/runner.h"

namespace pupil {
namespace {

std::string summarise_counts(Context& /*context*/, std::size_t passed, std::size_t failed) {
  if (passed + failed == 0) return "";
  return failed > 0 ? describe_counts("test", passed, failed) : describe_success(passed);
}

void report_values(FailedAssertion& failure) {
  RichText& out = failure.report;
  out.text = '\n' + describe_place(failure.file, failure.position) + ": ";
  out.text += std::string(failure.form->name) + " failed";
  if (failure.test_count > 1) {
    out.text +=
        " on its " + ordinal(failure.test) + " and " + ordinal(failure.test + 1) + " expressions";
  }
  if (failure.mismatch) {
    out.text += "\n  received: ";
    out.append(failure.mismatch->actual);
    out.text += "\n  expected: ";
    out.append(failure.mismatch->expected);
    if (!failure.mismatch->explanation.empty()) out.text += "\n  " + failure.mismatch->explanation;
  } else {
    out.text += describe_error(*failure.error);
  }
  out.text += '\n';
}

constexpr AssertionStyle plain_style = {false, summarise_counts, report_values};

std::optional<Mismatch> operands_are_same(Trial& trial) {
  const auto [actual, expected] = trial.operands<2>();
  return judge_same(trial.machine(), trial.language(), actual, expected);
}

template <bool Expected>
std::optional<Mismatch> operand_is(Trial& trial) {
  return judge_truth(trial.machine(), trial.operand(0), Expected);
}

using enum AssertionForm::Claim;

// clang-format off
constexpr AssertionForm assertion_table[] = {
    {"same!", AssertionFamily::Plain, FormKind::Same, {2, Arity::any}, "(double 2) 4",
     operands_are_same, &plain_style, Chain, "check-equal?"},
    {"true!", AssertionFamily::Plain, FormKind::True, {1, 1}, "(prime? 7)",
     operand_is<true>, &plain_style, Other, "check-true"},
    {"false!", AssertionFamily::Plain, FormKind::False, {1, 1}, "(prime? 8)",
     operand_is<false>, &plain_style, Other, "check-false"},
    {"check-expect", AssertionFamily::PlainOf2018, FormKind::ExpectOf2018, {2, 2}, "(double 2) 4",
     operands_are_same, &plain_style, Equal},
    {"check", AssertionFamily::PlainOf2018, FormKind::ExpectOf2018, {2, 2}, "(double 2) 4",
     operands_are_same, &plain_style, Equal},

    {"check-expect", AssertionFamily::TestEngine, FormKind::CheckExpect, {2, 2}, "(double 2) 4",
     test_engine::check_expect, &test_engine::style, Equal},
    {"check-random", AssertionFamily::TestEngine, FormKind::CheckRandom, {2, 2},
     "(roll 6) (add1 (random 6))", test_engine::check_random, &test_engine::style},
    {"check-within", AssertionFamily::TestEngine, FormKind::CheckWithin, {3, 3}, "(root 2) 1.41 0.01",
     test_engine::check_within, &test_engine::style},
    {"check-error", AssertionFamily::TestEngine, FormKind::CheckError, {1, 2},
     "(root -1) \"root: negative\"", test_engine::check_error, &test_engine::style},
    {"check-satisfied", AssertionFamily::TestEngine, FormKind::CheckSatisfied, {2, 2},
     "(double 3) even?", test_engine::check_satisfied, &test_engine::style},
    {"check-member-of", AssertionFamily::TestEngine, FormKind::CheckMemberOf, {2, Arity::any},
     "(roll 2) 1 2", test_engine::check_member_of, &test_engine::style},
    {"check-range", AssertionFamily::TestEngine, FormKind::CheckRange, {3, 3}, "(roll 6) 1 6",
     test_engine::check_range, &test_engine::style},
};
// clang-format on

template <typename Accept>
const AssertionForm* find_row(Accept accept) {
  for (const AssertionForm& row : assertion_table) {
    if (accept(row)) return &row;
  }
  return nullptr;
}

}  // namespace

std::span<const AssertionForm> assertion_forms() { return assertion_table; }

const AssertionForm* find_assertion(FormKind kind) {
  return find_row([&](const AssertionForm& row) { return row.kind == kind; });
}

const AssertionForm* find_assertion(AssertionFamily family, std::string_view name) {
  return find_row(
      [&](const AssertionForm& row) { return row.family == family && row.name == name; });
}

const AssertionStyle* style_of(AssertionFamily family) {
  const AssertionForm* first =
      find_row([&](const AssertionForm& row) { return row.family == family; });
  return first != nullptr ? first->style : nullptr;
}

const AssertionForm* find_assertion_like(std::string_view rackunit_check) {
  if (rackunit_check.empty()) return nullptr;
  return find_row([&](const AssertionForm& row) { return row.in_rackunit == rackunit_check; });
}

}  // namespace pupil
