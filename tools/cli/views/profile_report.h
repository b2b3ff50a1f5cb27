#pragma once

#include <cstddef>
#include <string>

#include "vm/profiler.h"

namespace pupil {

// Tables of the costliest functions, opcodes and pairs of opcodes, with at most `rows` in each.
std::string profile_tables(const Profiler& profiler, size_t rows);

// One line for each chain of calls, "outer;inner COUNT", as flame graph tools read it. The count is
// of instructions, which the profiler's own overhead does not distort.
std::string folded_stacks(const Profiler& profiler);

}  // namespace pupil
