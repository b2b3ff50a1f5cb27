#include "tools/grade/classes/archives/archive_bytes.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <cerrno>
#include <cstring>

#include "tools/grade/result.h"

namespace pupil {

ArchiveBytes ArchiveBytes::in_file(const std::string& path) {
  ArchiveBytes bytes;
  bytes.file_ = Descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!bytes.file_ || fstat(bytes.file_.get(), &status) != 0) {
    throw GradeError("cannot read " + path + ": " + std::strerror(errno));
  }
  bytes.size_ = static_cast<uint64_t>(status.st_size);
  return bytes;
}

ArchiveBytes ArchiveBytes::in_memory(std::string memory) {
  ArchiveBytes bytes;
  bytes.size_ = memory.size();
  bytes.memory_ = std::move(memory);
  return bytes;
}

bool ArchiveBytes::append(uint64_t position, uint64_t count, std::string& out) const {
  if (position > size_ || count > size_ - position) return false;
  if (!file_) {
    out.append(memory_, position, count);
    return true;
  }
  const size_t start = out.size();
  out.resize(start + count);
  const bool is_whole = pread(file_.get(), out.data() + start, count,
                              static_cast<off_t>(position)) == static_cast<ssize_t>(count);
  if (!is_whole) out.resize(start);
  return is_whole;
}

}  // namespace pupil
