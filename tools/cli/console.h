#pragma once

#include <unistd.h>

#include <functional>
#include <string_view>

#include "tools/output/stream.h"

namespace pupil {

// Results go to `out`; progress and diagnostics go to `error`.
struct Console {
  Stream out{STDOUT_FILENO, "standard output"};
  Stream error{STDERR_FILENO, "standard error"};
  // If set, it is given each report too.
  std::function<void(std::string_view)> record_report = nullptr;

  // Writes to `error` at once, after the results so far, so that the two appear in order.
  void report(std::string_view text) {
    if (record_report) record_report(text);
    out.flush();
    error.write(text);
    error.flush();
  }
};

}  // namespace pupil
