#pragma once

#include <csignal>

#include "runtime/context.h"

namespace pupil {

// While one of these lasts, Ctrl-C interrupts the machine and any waiting read, not the process.
class Interruption {
 public:
  explicit Interruption(Context& machine);
  Interruption(const Interruption&) = delete;
  Interruption& operator=(const Interruption&) = delete;
  ~Interruption();

 private:
  struct sigaction earlier_ {};
};

}  // namespace pupil
