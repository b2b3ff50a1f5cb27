// The results of an unfinished run, from which the next run resumes.
//
// Each result is appended with one write as soon as it is known, and carries a checksum, so a kill
// at any moment costs at most the last one. A result is reused only with the same suite, options
// and version of Pupil, and only if none of the submission's files has changed since.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include "runtime/io/descriptor.h"
#include "tools/grade/batch.h"
#include "tools/grade/submission.h"

namespace pupil {

class Journal {
 public:
  // Opens the journal at `path`, or starts one. Indices below are into `submissions`.
  Journal(std::string path, const Batch& batch, std::span<const Submission> submissions);

  bool has(size_t index) const { return entries_[index].offset != 0; }
  size_t reusable() const;
  void recall(size_t index, SubmissionResult& result);
  void record(size_t index, const SubmissionResult& result);

  // For when the run is complete.
  void remove();

 private:
  struct Entry {
    uint64_t stamp = 0;   // Of the submission's files, before grading began.
    uint64_t offset = 0;  // Of a result that can be reused, or 0.
  };

  bool read_record(uint64_t& offset, uint64_t& stamp);
  void append_record(uint64_t stamp);
  uint64_t find_results(uint64_t offset, std::span<const Submission> submissions);

  std::string path_;
  Descriptor file_;
  std::vector<Entry> entries_;
  std::string payload_;  // Of the record being read or written.
};

}  // namespace pupil
