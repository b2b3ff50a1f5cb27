#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "tools/grade/result.h"
#include "tools/grade/shards/shard.h"
#include "tools/grade/submission.h"

namespace pupil {

class Gradebook;

// What is known of a run before its first result.
struct Batch {
  SuiteOutline suite;
  Shard shard;
  size_t class_size = 0;           // In all shards together.
  uint64_t class_fingerprint = 0;  // Of the ids in all shards together.
  std::string version;             // Of the Pupil that graded.

  // These describe the reports, and no shard file holds them.
  const Gradebook* gradebook = nullptr;   // Null unless an option amends the results.
  bool has_own_title = false;             // Whether --title replaced the suite's.
  bool review_keeps_adjustments = false;  // For when review.csv is also the file of --adjust.

  size_t size() const { return shard.size(class_size); }
};

// Describes the grading of `shard`'s part of the class.
Batch plan_batch(const SuiteOutline& suite, std::span<const Submission> whole_class, Shard shard);

}  // namespace pupil
