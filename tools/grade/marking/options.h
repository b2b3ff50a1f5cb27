#pragma once

#include <cstdint>
#include <optional>

#include "compiler/suite/named_files.h"
#include "runtime/language/language.h"
#include "vm/native/tier.h"

namespace pupil {

// What the command line may say about marking. Whatever is not set takes its default.
struct GraderOptions {
  std::optional<Language> language;  // overrides what the suite and every submission say
  std::optional<std::uint64_t> fuel;
  std::optional<std::uint64_t> memory_bytes;
  std::optional<double> timeout_seconds;  // the wall-time backstop for one test
  std::optional<std::uint64_t> seed;
  std::size_t jobs = 1;
  bool feedback = false;  // also fill in Feedback, Problem::source and OwnAssertions
  NativeTier::Policy native_policy = NativeTier::Policy::WhenHot;
  bool stats = false;
  bool shows_hidden = false;
  Survey survey;  // of the class, for a suite that does not say which file is theirs
};

}  // namespace pupil
