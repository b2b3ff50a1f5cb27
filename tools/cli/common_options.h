#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "runtime/language/language.h"
#include "tools/cli/arguments.h"

namespace pupil {

// The flags that every command takes. One that was not given leaves the default to the command.
struct CommonOptions {
  std::string language;  // The name of one, or empty.
  std::optional<uint64_t> fuel;
  std::optional<uint64_t> memory_bytes;
  std::optional<double> timeout_seconds;
  std::optional<uint64_t> seed;
  bool interpret = false;

  void declare(Arguments& arguments);
  std::optional<Language> chosen_language() const;
};

}  // namespace pupil
