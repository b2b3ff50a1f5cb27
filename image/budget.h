#pragma once

#include <cstdint>

namespace pupil::image {

// Walking and drawing ask here first, and either call throws to refuse. The amounts depend on the
// pictures alone, never on a cache or the machine, so marks do not either.
class Budget {
 public:
  // A unit of work is about ten nanoseconds.
  virtual void charge(std::uint64_t work) = 0;
  // The memory is wanted until the operation returns.
  virtual void require_memory(std::uint64_t bytes) = 0;

 protected:
  ~Budget() = default;
};

// For work outside a running program. The limits in image/limits.h still apply.
class Unlimited final : public Budget {
 public:
  void charge(std::uint64_t /*work*/) override {}
  void require_memory(std::uint64_t /*bytes*/) override {}
};

}  // namespace pupil::image
