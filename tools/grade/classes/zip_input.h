// The file below minizip.
//
// Workers inherit an open archive, and with it one file offset for them all, so reading keeps its
// own position and uses pread. minizip asks for its headers a byte at a time, and goes back and
// forth between the archive's directory and its entries, so a window on each is kept in memory.
#pragma once

#include <minizip/unzip.h>

#include <array>
#include <cstdint>
#include <string>

#include "runtime/io/descriptor.h"

namespace pupil {

class ZipInput {
 public:
  // Throws GradeError if the file cannot be opened.
  static ZipInput of_file(const std::string& path);
  static ZipInput of_bytes(std::string bytes);

  // Gives null if this is not a zip. The input must outlive the handle, and not move.
  unzFile open_archive();

  uint64_t size() const { return size_; }

 private:
  struct Window {
    uint64_t start = 0;
    std::string bytes;

    bool holds(uint64_t position) const { return position - start < bytes.size(); }
  };

  size_t read(char* destination, size_t count);
  void seek(uint64_t offset, int origin);
  const Window& window_at_position();

  Descriptor file_;  // None for an archive in memory, which is all in the first window.
  uint64_t size_ = 0;
  uint64_t position_ = 0;
  std::array<Window, 2> windows_;
  size_t last_used_ = 0;
};

}  // namespace pupil
