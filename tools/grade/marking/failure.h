#pragma once

#include <map>
#include <memory>
#include <optional>
#include <string>

#include "compiler/suite/suite.h"
#include "runtime/error.h"
#include "tools/grade/marking/samples.h"
#include "tools/grade/result.h"
#include "vm/checks/assertions.h"

namespace pupil {

// Why a test did not pass. Nothing in it refers to the heap.
struct Failure {
  Status status = Status::Fail;
  std::string reason;

  const SuiteExpression* expression = nullptr;  // what was being evaluated or judged
  std::string function;                         // or the function that was being studied
  RichText inputs;                              // the variables of `for-all`: "n = 3"
  std::map<const Check*, Sample> samples;       // what they were made from
  std::optional<Mismatch> mismatch;
  std::optional<Error> error;
  bool blames_reference = false;
  // Of a test that has part marks.
  std::uint32_t checks_held = 0;
  std::uint32_t check_count = 0;

  // One bounded line, which depends on the answer and not on how the student wrote it.
  std::string message() const;
};

// Null when all is well, so that passing costs nothing.
using Verdict = std::unique_ptr<Failure>;

Verdict fail(Status status, std::string reason, const SuiteExpression* expression = nullptr);
Verdict fail(Mismatch mismatch, const SuiteExpression& expression);

// The failure of a check that studies a function's source.
Verdict fail_function(std::string_view function, Status status, std::string reason);
Verdict fail_missing(std::string_view name);
Verdict fail_broken(const Program& program, std::string_view name);

// At most `limits::test_message` bytes of the text, cut between characters.
std::string bounded(std::string text);

}  // namespace pupil
