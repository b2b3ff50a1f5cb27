// What surrounds a running check: its test case, its suites and its information. Each scope is a
// binding in the chain of extents, so continuations and handlers leave and enter them properly.
//
// A check that fails within a test throws an exn:test:check, whose message is its whole report. The
// test catches that, prints it and counts it, unless a grader is marking the tests instead.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "runtime/control/exceptions.h"

namespace pupil::testing {

// With the value that each binds.
enum class Scope : std::uint8_t {
  Marking,  // whether the program pauses around each test; see marking.h
  Run,      // a call of `run-tests`: a Vector with the fields of RunField
  Suite,    // its name, or #f
  Test,     // a test case's name, or #f; or as a symbol, the name of a check that stands alone
  Info,     // a list of check-info
};

// The first three are also what a test can come to.
enum RunField : std::uint8_t { Successes, Failures, Errors, IsQuiet };

inline constexpr std::string_view stack_field[] = {"stack"};
inline constexpr std::string_view info_fields[] = {"name", "value"};
inline constexpr std::string_view string_info_fields[] = {"value"};
inline constexpr StructureType test_exception = {"exn:test", &exn::fail, {}, true};
inline constexpr StructureType check_failure = {"exn:test:check", &test_exception, stack_field,
                                                true};
inline constexpr StructureType suite_type = {"rackunit-test-suite"};
inline constexpr StructureType info_type = {"check-info", nullptr, info_fields, true};
inline constexpr StructureType string_info_type = {"string-info", nullptr, string_info_fields,
                                                   true};

// leave_extent() leaves it.
void enter_scope(Context& context, Scope scope, Value value);
std::optional<Value> innermost(Context& context, Scope scope);

// One line of a report.
struct Detail {
  std::string label;
  std::string text;
};

std::string displayed(const Context& context, Value value);
// The file, line and column of the call in progress.
std::string current_location(const Context& context);

// A report in rackunit's layout. The scopes' details come before these, and hide any of the same
// label. The remark may be empty.
std::string write_report(Context& context, std::string_view heading, std::vector<Detail> details,
                         std::string_view remark);

// Counts a test that has ended, and prints its report if it has one.
void conclude_test(Context& context, RunField result, const std::string& report = {});

// Outside any test, a check is a test by itself.
void pass_check(Context& context);
void fail_check(Context& context, std::vector<Detail> details, std::string_view remark = {});

}  // namespace pupil::testing
