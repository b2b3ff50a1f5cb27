#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "runtime/io/descriptor.h"
#include "tools/output/stream.h"

namespace pupil {

// A file that appears whole or not at all. Until `commit`, the bytes are in a file that has no
// name, so that even a killed process leaves nothing behind, and any older file stays as it was.
// Where the file system has no nameless files, a hidden temporary file stands in. A device or a
// pipe, such as /dev/stdout, cannot be replaced and is written directly. Every failure throws
// OutputError.
class AtomicFile {
 public:
  explicit AtomicFile(const std::string& path);
  AtomicFile(const AtomicFile&) = delete;
  AtomicFile& operator=(const AtomicFile&) = delete;
  ~AtomicFile();

  Stream& stream() { return stream_; }
  void write(std::string_view bytes) { stream_.write(bytes); }
  // Waits until the bytes would outlast a power cut. That takes milliseconds, so it is optional.
  void sync();
  void commit();

 private:
  Descriptor open_file();
  // Calls `create` with fresh names beside the target until one is free.
  void claim_temporary_name(const std::function<bool(const char*)>& create);

  std::string path_;
  std::string target_;          // What `commit` replaces; empty for a device or a pipe.
  std::string temporary_path_;  // Empty while the file has no name.
  Descriptor file_;
  Stream stream_;
};

void write_file_atomically(const std::string& path, std::string_view bytes);

// Waits until the names in the folder would outlast a power cut.
void sync_folder(const std::string& path);

// Whether both paths lead to one regular file.
bool is_same_file(const std::string& first, const std::string& second);

// Makes a folder and any missing parents.
void make_folders(const std::string& path);

}  // namespace pupil
