#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "tools/cli/arguments.h"

namespace pupil {

// The flags that every command takes. One that was not given leaves the default to the command.
struct CommonOptions {
  std::string language;  // "csc104", "dan-scheme", "scheme", or empty.
  std::optional<uint64_t> fuel;
  std::optional<uint64_t> memory_bytes;
  std::optional<double> timeout_seconds;
  std::optional<uint64_t> seed;

  void declare(Arguments& arguments);
};

}  // namespace pupil
