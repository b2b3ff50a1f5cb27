#include "tools/output/atomic_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <functional>
#include <utility>

namespace pupil {
namespace {

// Renaming onto a link would replace the link, and not the file that it stands for.
std::string without_links(const std::string& path) {
  struct stat status {};
  char resolved[PATH_MAX];
  const bool is_link = lstat(path.c_str(), &status) == 0 && S_ISLNK(status.st_mode);
  return is_link && realpath(path.c_str(), resolved) ? resolved : path;
}

// The name holds a hash, since the file's own name may already be as long as a name can be.
std::string temporary_path_for(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) == 0 && !S_ISREG(status.st_mode)) return {};
  return path.substr(0, path.rfind('/') + 1) + ".pupil-" + std::to_string(getpid()) + "-" +
         std::to_string(std::hash<std::string>{}(path)) + ".tmp";
}

int open_for_writing(const std::string& path, const std::string& shown_path) {
  const int descriptor =
      open(path.c_str(), O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, /*mode=*/0666);
  if (descriptor < 0) throw OutputError(shown_path, errno);
  return descriptor;
}

}  // namespace

AtomicFile::AtomicFile(const std::string& path)
    : path_(without_links(path)),
      temporary_path_(temporary_path_for(path_)),
      descriptor_(open_for_writing(temporary_path_.empty() ? path_ : temporary_path_, path)),
      stream_(descriptor_, path) {}

AtomicFile::~AtomicFile() {
  if (descriptor_ >= 0) close(descriptor_);
  if (!temporary_path_.empty()) unlink(temporary_path_.c_str());
}

void AtomicFile::commit() {
  stream_.flush();
  if (close(std::exchange(descriptor_, -1)) != 0) throw OutputError(path_, errno);
  if (temporary_path_.empty()) return;
  if (std::rename(temporary_path_.c_str(), path_.c_str()) != 0) throw OutputError(path_, errno);
  temporary_path_.clear();
}

void write_file_atomically(const std::string& path, std::string_view bytes) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit();
}

void make_folders(const std::string& path) {
  for (size_t end = 0; end != std::string::npos;) {
    end = path.find('/', end + 1);
    const std::string folder = path.substr(0, end);
    struct stat status {};
    if (mkdir(folder.c_str(), /*mode=*/0777) == 0) continue;
    const int error_number = errno;
    if (stat(folder.c_str(), &status) != 0) throw OutputError(path, error_number);
    if (!S_ISDIR(status.st_mode)) throw OutputError(path, ENOTDIR);
  }
}

}  // namespace pupil
