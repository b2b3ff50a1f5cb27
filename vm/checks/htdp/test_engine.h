// The check forms of the HtDP languages, and the report of their test engine.
//
// Each judge evaluates the tested expression last. An error in anything before it is a misuse of
// the form, which stops the program.
#pragma once

#include "vm/checks/trial.h"

namespace pupil::test_engine {

std::optional<Mismatch> check_expect(Trial& trial);
std::optional<Mismatch> check_random(Trial& trial);
std::optional<Mismatch> check_within(Trial& trial);
std::optional<Mismatch> check_error(Trial& trial);
std::optional<Mismatch> check_satisfied(Trial& trial);
std::optional<Mismatch> check_member_of(Trial& trial);
std::optional<Mismatch> check_range(Trial& trial);

extern const AssertionStyle style;

}  // namespace pupil::test_engine
