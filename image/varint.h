// Whole numbers in seven-bit groups, lowest first, as saved pictures and bytecode files hold them.
// The high bit of a byte says that another follows.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

namespace pupil {

inline void append_varint(std::string& bytes, std::uint64_t number) {
  for (; number >= 0x80; number >>= 7U) bytes += static_cast<char>(number | 0x80U);
  bytes += static_cast<char>(number);
}

// Gives nothing if the number goes on past 64 bits.
template <typename NextByte>
std::optional<std::uint64_t> read_varint(NextByte next_byte) {
  std::uint64_t number = 0;
  for (unsigned shift = 0; shift < 64; shift += 7) {
    const unsigned group = next_byte();
    number |= std::uint64_t{group & 0x7FU} << shift;
    if (group < 0x80) return number;
  }
  return std::nullopt;
}

}  // namespace pupil
