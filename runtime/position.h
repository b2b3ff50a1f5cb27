#pragma once

#include <cstdint>

namespace pupil {

// A place in a program's source. Lines and columns count from 1, and columns count code points.
struct Position {
  std::uint32_t line = 0;  // 0 when the place is unknown
  std::uint32_t column = 0;
  std::uint32_t file = 0;  // an index into the program's files; the main file is 0

  friend bool operator==(const Position&, const Position&) = default;
};

}  // namespace pupil
