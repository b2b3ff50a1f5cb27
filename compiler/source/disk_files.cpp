#include "compiler/source/disk_files.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "runtime/io/descriptor.h"
#include "runtime/limits.h"

namespace pupil {
namespace {

[[noreturn]] void fail(const std::string& path, const std::string& cause) {
  throw InputError("cannot read " + path + ": " + cause);
}

void check_size(const std::string& path, std::size_t size) {
  if (size <= limits::file_size) return;
  fail(path, "it is larger than the limit of " +
                 std::to_string(limits::file_size / limits::mebibyte) + " MiB");
}

std::string read_file(const std::string& path, bool may_be_pipe) {
  // Opening a pipe would otherwise wait for a writer.
  const Descriptor file(open(path.c_str(), O_RDONLY | O_CLOEXEC | (may_be_pipe ? 0 : O_NONBLOCK)));
  struct stat status = {};
  if (!file || fstat(file.get(), &status) != 0) fail(path, std::strerror(errno));
  if (S_ISDIR(status.st_mode)) fail(path, "it is a folder");
  if (!may_be_pipe && !S_ISREG(status.st_mode)) fail(path, "it is not an ordinary file");
  check_size(path, static_cast<std::size_t>(status.st_size));

  std::string bytes(static_cast<std::size_t>(status.st_size) + 1, '\0');
  for (std::size_t size = 0;;) {
    if (size == bytes.size()) bytes.resize(std::min(2 * size + 4096, limits::file_size + 1));
    const ssize_t count = ::read(file.get(), bytes.data() + size, bytes.size() - size);
    if (count == 0) {
      bytes.resize(size);
      return bytes;
    }
    if (count < 0 && errno != EINTR) fail(path, std::strerror(errno));
    if (count > 0) size += static_cast<std::size_t>(count);
    check_size(path, size);
  }
}

}  // namespace

std::string read_whole_file(const std::string& path) { return read_file(path, true); }

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

std::string file_name_of(const std::string& path) { return path.substr(path.rfind('/') + 1); }

std::string DiskFiles::read(const std::string& name) {
  return read_file(name.starts_with('/') ? name : folder_ + name, false);
}

}  // namespace pupil
