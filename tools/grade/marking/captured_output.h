#pragma once

#include <string>

#include "runtime/limits.h"
#include "runtime/print/rich_text.h"

namespace pupil {

// Keeps what a program prints, up to a little more than a test may.
struct CapturedOutput final : Output {
  void write(std::string_view more) override {
    if (text.size() <= limits::test_output) text += more;
  }

  // Without the line ends at its end.
  std::string trimmed() const { return text.substr(0, text.find_last_not_of('\n') + 1); }

  std::string text;
};

}  // namespace pupil
