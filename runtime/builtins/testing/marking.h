// How a grader runs rackunit's and SRFI 64's tests. While it is marking, a test catches nothing, so
// a failed check or any other error reaches the grader.
//
// One expression, such as a loop, may hold many tests. To give each its own fuel and its own mark,
// the grader can have the program pause before and after each: the call in progress then returns a
// Pause, which holds the rest of the expression. If a test fails, the grader resumes the pause
// before it once more, and this time has the test skipped.
#pragma once

#include <optional>

#include "runtime/context.h"

namespace pupil::testing {

// Marks the checks of the calls made while it lives.
class Marking {
 public:
  Marking(Context& context, bool pauses);
  Marking(const Marking&) = delete;
  Marking& operator=(const Marking&) = delete;
  ~Marking() { context_.state.extents = Value::null(); }

 private:
  Context& context_;
};

bool is_failed_check(const Error& error);

bool is_pause(Value value);
// The same for the two pauses around one test, and for no others.
Value test_of(Value pause);
// A text, or #f if the test has none.
Value name_of_test(Value pause);
// A function of a pause and a boolean, which says whether to run the test that may come next.
Value resume_function();

}  // namespace pupil::testing
