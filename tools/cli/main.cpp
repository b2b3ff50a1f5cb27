#include <csignal>

#include "tools/cli/dispatch.h"

int main(int count, char** words) {
  // With these ignored, a closed pipe or a file size limit fails the write, which is reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  pupil::Console console;
  return static_cast<int>(pupil::run_command_line({words + 1, words + count}, console));
}
