// Numbers as people type them on a command line. Each function throws UsageError for anything else.
#pragma once

#include <cstdint>
#include <string_view>

namespace pupil {

// A whole number: 1000000, 1_000_000 or 1e6.
uint64_t parse_count(std::string_view word, uint64_t least);

// A number of bytes: 4096, 512K, 256MiB or 1.5G. Every unit is a power of 1024.
uint64_t parse_size(std::string_view word);

// A positive number of seconds: 10 or 0.5.
double parse_seconds(std::string_view word);

}  // namespace pupil
