#pragma once

#include <cstdint>

namespace pupil {

// A program's fuel and memory. Drawing, big numbers, equality and printing ask here before they
// work, and either call throws to refuse. The amounts depend on the values alone, never on a cache
// or the machine, so marks do not either.
class Resources {
 public:
  // A unit of work is about ten nanoseconds.
  virtual void charge(std::uint64_t work) = 0;
  // The memory is wanted until the operation returns.
  virtual void require_memory(std::uint64_t bytes) = 0;

 protected:
  ~Resources() = default;
};

namespace image {

// For work outside a running program. The limits in image/limits.h still apply.
class Unlimited final : public Resources {
 public:
  void charge(std::uint64_t /*work*/) override {}
  void require_memory(std::uint64_t /*bytes*/) override {}
};

}  // namespace image
}  // namespace pupil
