#pragma once

#include <algorithm>

#include "runtime/context.h"

namespace pupil::trace {

// While it lives, the machine has at most `amount` of its fuel. Afterwards the machine has its own
// limit again, and has been charged for what was spent.
class FuelLoan {
 public:
  FuelLoan(Context& machine, std::uint64_t amount)
      : machine_(machine), limit_(machine.fuel()), used_(machine.fuel_used()) {
    machine.set_fuel(std::min(amount, limit_ - used_));
  }
  FuelLoan(const FuelLoan&) = delete;
  FuelLoan& operator=(const FuelLoan&) = delete;

  ~FuelLoan() {
    const std::uint64_t spent = machine_.fuel_used();
    machine_.set_fuel(limit_);
    try {
      machine_.charge(used_ + spent);
    } catch (const Error&) {
      // The machine has been interrupted, and will say so again as soon as it runs.
    }
  }

 private:
  Context& machine_;
  std::uint64_t limit_;
  std::uint64_t used_;
};

}  // namespace pupil::trace
