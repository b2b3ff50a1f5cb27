#pragma once

#include <ctime>
#include <optional>

#include "tools/cli/common_options.h"
#include "vm/machine.h"

namespace pupil {

uint64_t fuel_of(const CommonOptions& options);

// Gives a machine the fuel, memory, seed and tier that were asked for. Without --seed, runs differ.
void apply_limits(Machine& machine, const CommonOptions& options);

// Interrupts a machine when the time given by --timeout, if any, has passed.
class Deadline {
 public:
  Deadline(Context& machine, const CommonOptions& options);
  Deadline(const Deadline&) = delete;
  Deadline& operator=(const Deadline&) = delete;
  ~Deadline();

  bool has_passed() const;

 private:
  std::optional<timer_t> timer_;
};

}  // namespace pupil
