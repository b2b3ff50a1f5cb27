#include "tools/output/atomic_file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>

#include "runtime/io/paths.h"

namespace pupil {
namespace {

constexpr mode_t widest_file_mode = 0666;  // The umask narrows it.

// The umask has narrowed the new file's mode. A group's rights never pass to another group.
void inherit_rights(const Descriptor& file, const struct stat& replaced) {
  const bool has_group = fchown(file.get(), replaced.st_uid, replaced.st_gid) == 0 ||
                         fchown(file.get(), static_cast<uid_t>(-1), replaced.st_gid) == 0;
  const mode_t kept = has_group ? ACCESSPERMS : S_IRWXU | S_IRWXO;
  fchmod(file.get(), replaced.st_mode & kept);
}

// Some file systems have no way to sync, and say so.
void sync_file(const Descriptor& file, const std::string& path) {
  if (fsync(file.get()) != 0 && errno != EINVAL && errno != ENOTSUP) throw OutputError(path, errno);
}

// Renaming onto a link would replace the link, and not the file that it stands for.
std::string without_links(const std::string& path) {
  char resolved[PATH_MAX];
  return realpath(path.c_str(), resolved) ? resolved : path;
}

// An ordinary user can give a nameless file a name only by way of /proc.
std::string path_in_proc(const Descriptor& file) {
  return "/proc/self/fd/" + std::to_string(file.get());
}

}  // namespace

AtomicFile::AtomicFile(const std::string& path)
    : path_(path), file_(open_file()), stream_(file_.get(), path) {}

AtomicFile::~AtomicFile() {
  if (!temporary_path_.empty()) unlink(temporary_path_.c_str());
}

Descriptor AtomicFile::open_file() {
  struct stat existing {};
  const bool exists = stat(path_.c_str(), &existing) == 0;
  if (exists && !S_ISREG(existing.st_mode)) {
    Descriptor device(open(path_.c_str(), O_WRONLY | O_CLOEXEC));
    if (!device) throw OutputError(path_, errno);
    return device;
  }
  target_ = exists ? without_links(path_) : path_;
  // Marks that were private stay private when they are replaced.
  const mode_t mode = exists ? existing.st_mode & ACCESSPERMS : widest_file_mode;
  Descriptor file(open((folder_of(target_) + ".").c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, mode));
  if (!file || access(path_in_proc(file).c_str(), F_OK) != 0) {
    claim_temporary_name([&](const char* name) {
      file = Descriptor(open(name, O_CREAT | O_EXCL | O_WRONLY | O_CLOEXEC, mode));
      return static_cast<bool>(file);
    });
  }
  if (exists) inherit_rights(file, existing);
  return file;
}

// Machines that share a folder can share a process id too, so the id alone does not make a name
// free.
void AtomicFile::claim_temporary_name(const std::function<bool(const char*)>& create) {
  const std::string prefix = folder_of(target_) + ".pupil-" + std::to_string(getpid()) + "-";
  for (int attempt = 0; temporary_path_.empty(); ++attempt) {
    const std::string name = prefix + std::to_string(attempt) + ".tmp";
    if (create(name.c_str())) {
      temporary_path_ = name;
    } else if (errno != EEXIST) {
      throw OutputError(path_, errno);
    }
  }
}

void AtomicFile::sync() {
  stream_.flush();
  if (!target_.empty()) sync_file(file_, path_);
}

void AtomicFile::commit() {
  stream_.flush();
  if (target_.empty()) return;
  if (temporary_path_.empty()) {
    const std::string source = path_in_proc(file_);
    const auto link_as = [&source](const char* name) {
      return linkat(AT_FDCWD, source.c_str(), AT_FDCWD, name, AT_SYMLINK_FOLLOW) == 0;
    };
    if (link_as(target_.c_str())) return;
    claim_temporary_name(link_as);  // Only a rename can replace a file.
  }
  // A network file system may not report a full disk until the file is closed.
  if (close(file_.release()) != 0 || std::rename(temporary_path_.c_str(), target_.c_str()) != 0) {
    throw OutputError(path_, errno);
  }
  temporary_path_.clear();
}

void write_file_atomically(const std::string& path, std::string_view bytes) {
  AtomicFile file(path);
  file.write(bytes);
  file.commit();
}

void sync_folder(const std::string& path) {
  const Descriptor folder(open(path.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
  if (folder) sync_file(folder, path);
}

bool is_same_file(const std::string& first, const std::string& second) {
  struct stat one {};
  struct stat other {};
  return stat(first.c_str(), &one) == 0 && stat(second.c_str(), &other) == 0 &&
         S_ISREG(one.st_mode) && one.st_dev == other.st_dev && one.st_ino == other.st_ino;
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
