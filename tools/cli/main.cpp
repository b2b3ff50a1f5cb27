#include "tools/cli/dispatch.h"
#include "tools/cli/prepare_process.h"

int main(int count, char** words) {
  pupil::prepare_process();
  pupil::Console console;
  return static_cast<int>(pupil::run_command_line({words + 1, words + count}, console));
}
