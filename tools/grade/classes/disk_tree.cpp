// A worker lists a folder and reads a file for every submission, in a time that rivals grading it.
// So this file makes its own system calls, and none that it can do without.
#include <dirent.h>
#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <cstring>

#include "runtime/io/descriptor.h"
#include "tools/grade/classes/file_tree.h"
#include "tools/grade/fingerprint.h"

namespace pupil {
namespace {

constexpr size_t block_size = 32 << 10;

[[noreturn]] void refuse_for_errno() { throw UnreadableFile(std::strerror(errno)); }

FileTree::Entry::Kind kind_of(const Descriptor& folder, const dirent64& entry) {
  using Kind = FileTree::Entry::Kind;
  unsigned type = entry.d_type;
  struct stat status {};
  // Some network file systems do not say.
  if (type == DT_UNKNOWN &&
      fstatat(folder.get(), entry.d_name, &status, AT_SYMLINK_NOFOLLOW) == 0) {
    type = IFTODT(status.st_mode);
  }
  switch (type) {
    case DT_REG: return Kind::File;
    case DT_DIR: return Kind::Folder;
    case DT_LNK: return Kind::Link;
    default: return Kind::Special;
  }
}

class DiskTree : public FileTree {
 public:
  DiskTree(std::string root, std::vector<std::string> hidden)
      : FileTree(std::move(root)), hidden_(std::move(hidden)) {}

  std::vector<Entry> list(const std::string& folder) override {
    const Descriptor opened(open(whole_path(folder), O_RDONLY | O_DIRECTORY | O_CLOEXEC));
    if (!opened) refuse_for_errno();
    std::vector<Entry> entries;
    alignas(dirent64) std::array<char, block_size> block;
    while (const ssize_t size = getdents64(opened.get(), block.data(), block.size())) {
      if (size < 0) refuse_for_errno();
      for (ssize_t at = 0; at < size;) {
        const auto& entry = *reinterpret_cast<const dirent64*>(block.data() + at);
        const std::string_view name = entry.d_name;
        if (name != "." && name != ".." && !is_hidden(folder, name)) {
          entries.push_back({std::string(name), kind_of(opened, entry)});
        }
        at += entry.d_reclen;
      }
    }
    return entries;
  }

  void read(const std::string& path, size_t most, std::string& bytes) override {
    // Without O_NONBLOCK, opening a named pipe would wait for ever.
    const Descriptor file(open(whole_path(path), O_RDONLY | O_NOFOLLOW | O_NONBLOCK | O_CLOEXEC));
    if (!file && errno == ELOOP) refuse_link();
    if (!file) refuse_for_errno();
    bytes.clear();
    std::array<char, block_size> block;
    while (const ssize_t size = ::read(file.get(), block.data(), block.size())) {
      if (size < 0) refuse_for_errno();
      if (bytes.size() + static_cast<size_t>(size) > most) refuse_size(most);
      bytes.append(block.data(), static_cast<size_t>(size));
    }
  }

  uint64_t stamp(const std::string& path) override {
    struct stat status {};
    if (lstat(whole_path(path), &status) != 0) return 0;
    // Unlike the time of modification, the time of change cannot be set back.
    return Fingerprint()
        .add(static_cast<uint64_t>(status.st_size))
        .add(static_cast<uint64_t>(status.st_ctim.tv_sec))
        .add(static_cast<uint64_t>(status.st_ctim.tv_nsec))
        .value();
  }

 private:
  bool is_hidden(std::string_view folder, std::string_view name) const {
    return std::any_of(hidden_.begin(), hidden_.end(), [&](std::string_view path) {
      return path.starts_with(folder) && path.substr(folder.size()) == name;
    });
  }

  const char* whole_path(const std::string& path) {
    return whole_path_.assign(root()).append(path).c_str();
  }

  std::vector<std::string> hidden_;
  std::string whole_path_;
};

}  // namespace

std::shared_ptr<FileTree> open_disk(std::string root, std::vector<std::string> hidden) {
  return std::make_shared<DiskTree>(std::move(root), std::move(hidden));
}

}  // namespace pupil
