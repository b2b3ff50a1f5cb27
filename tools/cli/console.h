#pragma once

#include <unistd.h>

#include <cstdio>
#include <functional>
#include <string>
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

  // The next line of standard input, with its ending, once any prompt has been shown. A very long
  // line comes in parts.
  std::string read_line() {
    constexpr std::size_t longest = std::size_t{1} << 20;
    out.flush();
    std::string line;
    for (int byte = 0; byte != '\n' && (byte = std::getchar()) != EOF;) {
      if (line.size() >= longest && (byte & 0xC0) != 0x80) {
        std::ungetc(byte, stdin);
        break;
      }
      line += static_cast<char>(byte);
    }
    return line;
  }
};

}  // namespace pupil
