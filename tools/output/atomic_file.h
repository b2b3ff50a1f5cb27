#pragma once

#include <string>
#include <string_view>

#include "tools/output/stream.h"

namespace pupil {

// A file that appears whole or not at all. Bytes go to a temporary file beside it, which `commit`
// renames; without a commit, the temporary file is removed and any older file stays as it was.
// A device or a pipe, such as /dev/stdout, cannot be replaced and is written directly.
// Every failure throws OutputError.
class AtomicFile {
 public:
  explicit AtomicFile(const std::string& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  Stream& stream() { return stream_; }
  void write(std::string_view bytes) { stream_.write(bytes); }
  void commit();

 private:
  std::string path_;
  std::string temporary_path_;  // Empty when there is nothing to rename or remove.
  int descriptor_;
  Stream stream_;
};

void write_file_atomically(const std::string& path, std::string_view bytes);

// Makes a folder and any missing parents.
void make_folders(const std::string& path);

}  // namespace pupil
