#pragma once

#include <string>
#include <vector>

#include "runtime/position.h"

namespace pupil {

// Something to tell the author of a program. A front end throws one to give up on a top-level form.
struct Diagnostic {
  enum class Severity : std::uint8_t { Error, Warning };

  std::string message;
  Position position;
  std::string note = {};  // advice, such as a near-miss name
  Severity severity = Severity::Error;
};

// Adds a diagnostic to a program's list. Past `limits::diagnostics`, one error stands for the rest.
void report(std::vector<Diagnostic>& diagnostics, Diagnostic diagnostic);

}  // namespace pupil
