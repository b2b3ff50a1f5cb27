#pragma once

#include "runtime/limits.h"

namespace pupil::limits {

// Wall time for each test with the usual fuel, unless --timeout says otherwise. Only a backstop.
inline constexpr double test_seconds = 30;
// All the top-level forms of a submission together get the fuel of this many.
inline constexpr std::uint64_t loading_forms = 10;
// Fuel for each top-level form after that.
inline constexpr std::uint64_t late_form_fuel = 10'000;
// Points for one test.
inline constexpr std::int64_t test_points = 1'000'000;
// Inputs that one `for-all` may ask for.
inline constexpr std::int64_t for_all_trials = 1'000'000;
// Numbers and characters in one generated input.
inline constexpr std::int64_t generated_size = 100'000;
// Simpler inputs that are tried after a `for-all` fails.
inline constexpr std::size_t shrinking_attempts = 5'000;
// Together they get the fuel of this many tests.
inline constexpr std::uint64_t shrinking_tests = 5;
// Bytes in the message of a failed test or a problem, and in one step of feedback.
inline constexpr std::size_t test_message = 2'500;
// Problems, and failures of its own assertions, that are listed for one submission.
inline constexpr std::size_t reported_problems = 20;
// Failed tests of one submission whose steps are shown.
inline constexpr std::size_t traced_tests = 10;
// Steps that are shown for one failed test.
inline constexpr std::uint32_t feedback_steps = 40;
// Bytes of pictures after which the values or the steps of one failed test show no more.
inline constexpr std::size_t feedback_pictures = 256 * kibibyte;
// Bytes of results that may wait for a slower submission before the other workers pause.
inline constexpr std::size_t waiting_results = 32 * mebibyte;

}  // namespace pupil::limits
