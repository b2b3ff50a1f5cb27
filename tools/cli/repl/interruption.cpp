#include "tools/cli/repl/interruption.h"

#include <unistd.h>

#include <atomic>
#include <cerrno>

namespace pupil {
namespace {

// A handler for the keyboard's signal can be given no argument, so this has to be global.
std::atomic<Context*> interrupted_machine = nullptr;

void interrupt(int /*signal*/) {
  interrupted_machine.load()->interrupt();
  // Ends the line on which the terminal has echoed ^C.
  const int earlier_error = errno;
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, "\n", 1);
  errno = earlier_error;
}

}  // namespace

Interruption::Interruption(Context& machine) {
  interrupted_machine = &machine;
  struct sigaction action {};
  action.sa_handler = interrupt;
  sigaction(SIGINT, &action, &earlier_);
}

Interruption::~Interruption() {
  sigaction(SIGINT, &earlier_, nullptr);
  interrupted_machine = nullptr;
}

}  // namespace pupil
