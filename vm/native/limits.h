// Beyond these, code stays with the interpreter. docs/native.md lists them.
#pragma once

#include <cstddef>

namespace pupil::limits {

// Instructions in one function.
inline constexpr std::size_t native_function = 10'000;
// Registers in one function.
inline constexpr std::size_t native_registers = 256;
// Bytes of code in one machine, which do not count as the program's memory.
inline constexpr std::size_t native_code = std::size_t{32} << 20;

}  // namespace pupil::limits
