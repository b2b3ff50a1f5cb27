#pragma once

#include <string>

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

}  // namespace pupil
