// Joins result files into the batch that one run would have made.
//
// Shard files are checked against each other, and all must be there. Plain JSON Lines are accepted
// too, but cannot tell whether they are complete. Only the place of each line is kept in memory.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "tools/grade/batch.h"

namespace pupil {

class Merger {
 public:
  // A path is a result file, or a folder of --out. Reads everything once, so that what cannot be
  // merged is refused, with GradeError, before anything is written.
  explicit Merger(const std::vector<std::string>& paths);

  const Batch& batch() const { return batch_; }
  bool is_known_complete() const { return has_shards_; }

  std::vector<ResultIdentity> identities() const;

  // Delivers the results in order of id.
  void replay(const std::function<void(SubmissionResult&)>& deliver) const;

 private:
  struct Line {
    ResultIdentity who;
    uint64_t fingerprint = 0;  // Of its text.
    size_t file = 0;
    uint64_t offset = 0;
  };

  void scan(size_t file);
  void check_agreement(const Batch& other, size_t file);
  void check_complete() const;
  void sort_lines();

  std::vector<std::string> files_;
  std::vector<Line> lines_;
  Batch batch_;
  bool has_shards_ = false;
  bool has_plain_ = false;
  size_t first_shard_file_ = 0;
  std::vector<bool> present_;  // For each shard.
};

}  // namespace pupil
