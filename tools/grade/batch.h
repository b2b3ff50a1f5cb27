#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "tools/grade/result.h"
#include "tools/grade/shards/shard.h"
#include "tools/grade/submission.h"

namespace pupil {

// What is known of a run before its first result.
struct Batch {
  SuiteOutline suite;
  Shard shard;
  size_t class_size = 0;           // In all shards together.
  uint64_t class_fingerprint = 0;  // Of the ids in all shards together.
  std::string version;             // Of the Pupil that graded.

  size_t size() const { return shard.size(class_size); }
};

// Describes the grading of `shard`'s part of the class.
Batch plan_batch(const SuiteOutline& suite, std::span<const Submission> whole_class, Shard shard);

}  // namespace pupil
