// A hash for each of the three equalities. None depends on an address, on when the collector ran or
// on what else the machine has loaded, so a table has the same order in every run and worker.
#pragma once

#include <cstdint>

#include "runtime/context.h"

namespace pupil {

// Every bit of the result depends on every bit of both.
constexpr std::uint32_t mix_hash(std::uint32_t hash, std::uint64_t word) {
  word = (word ^ (word >> 32) ^ std::uint64_t{hash} << 32) * 0x9E3779B97F4A7C15;
  return static_cast<std::uint32_t>((word ^ (word >> 29)) * 0xD6E8FEB86659FD93 >> 32);
}

std::uint32_t eq_hash(Context& context, Value value);
std::uint32_t eqv_hash(Context& context, Value value);
// It looks at only the first few hundred parts, and so ends on cycles.
std::uint32_t equal_hash(Context& context, Value value);

}  // namespace pupil
