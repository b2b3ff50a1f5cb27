#include "compiler/source/disk_files.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "runtime/error.h"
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

// Opening a pipe would otherwise wait for a writer.
constexpr int without_waiting = O_RDONLY | O_CLOEXEC | O_NONBLOCK;

std::string read_opened(const Descriptor& file, const std::string& path, bool may_be_pipe) {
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

std::string read_whole_file(const std::string& path) {
  return read_opened(Descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC)), path, true);
}

std::string DiskFiles::read(const std::string& name) {
  const std::string path = name.starts_with('/') ? name : folder_ + name;
  return read_opened(Descriptor(open(path.c_str(), without_waiting)), path, false);
}

// Each part of the name is opened from the one before, so that none can be a link.
std::optional<std::string> DiskFiles::read_data(const std::string& name) const {
  Descriptor reached(open(folder_.empty() ? "." : folder_.c_str(), without_waiting));
  for (std::size_t start = 0; reached && start < name.size();) {
    const std::string part = name.substr(start, name.find('/', start) - start);
    reached = Descriptor(openat(reached.get(), part.c_str(), without_waiting | O_NOFOLLOW));
    start += part.size() + 1;
  }
  struct stat status = {};
  if (!reached || fstat(reached.get(), &status) != 0 || !S_ISREG(status.st_mode))
    return std::nullopt;
  try {
    return read_opened(reached, name, false);
  } catch (const InputError& error) {
    throw Error(error.what());
  }
}

}  // namespace pupil
