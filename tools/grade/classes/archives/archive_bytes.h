#pragma once

#include <cstdint>
#include <string>

#include "runtime/io/descriptor.h"

namespace pupil {

// An archive's own bytes, in a file or in memory. Workers inherit an open archive, and with it one
// file offset for them all, so every read names its position.
class ArchiveBytes {
 public:
  // Throws GradeError if the file cannot be opened.
  static ArchiveBytes in_file(const std::string& path);
  static ArchiveBytes in_memory(std::string memory);

  uint64_t size() const { return size_; }

  // Gives false, and appends nothing, if there are not that many bytes at that position.
  bool append(uint64_t position, uint64_t count, std::string& out) const;

 private:
  Descriptor file_;
  std::string memory_;
  uint64_t size_ = 0;
};

}  // namespace pupil
