#include "tools/cli/repl/interruption.h"

#include <atomic>

namespace pupil {
namespace {

// A handler for the keyboard's signal can be given no argument, so this has to be global.
std::atomic<Context*> interrupted_machine = nullptr;

}  // namespace

Interruption::Interruption(Context& machine) {
  interrupted_machine = &machine;
  struct sigaction action {};
  action.sa_handler = [](int /*signal*/) { interrupted_machine.load()->interrupt(); };
  sigaction(SIGINT, &action, &earlier_);
}

Interruption::~Interruption() {
  sigaction(SIGINT, &earlier_, nullptr);
  interrupted_machine = nullptr;
}

}  // namespace pupil
