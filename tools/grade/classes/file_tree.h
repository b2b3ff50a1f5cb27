// The files of a class, whether they lie on a disk or in an archive.
//
// A path is a folder's path, which is empty or ends with a slash, followed by a name from that
// folder's listing. Links are listed but never followed, so paths built this way stay in the tree.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "tools/grade/result.h"

namespace pupil {

// Its message is only the cause, "Permission denied", as results must hold no absolute paths.
class UnreadableFile : public GradeError {
 public:
  using GradeError::GradeError;
};

class FileTree {
 public:
  struct Entry {
    enum class Kind : uint8_t { File, Folder, Link, Special };
    std::string name;
    Kind kind = Kind::File;
  };

  explicit FileTree(std::string root) : root_(std::move(root)) {}
  virtual ~FileTree() = default;

  // Where the tree lies. It is empty or ends with a slash.
  const std::string& root() const { return root_; }

  // Gives the entries in no particular order. Throws UnreadableFile.
  virtual std::vector<Entry> list(const std::string& folder) = 0;

  // Replaces `bytes`. Throws UnreadableFile, also for a link and for a file of over `most` bytes.
  virtual void read(const std::string& path, size_t most, std::string& bytes) = 0;

  // Changes when the file does.
  virtual uint64_t stamp(const std::string& path) = 0;

 protected:
  [[noreturn]] static void refuse_link() {
    throw UnreadableFile("it is a link, and links are not followed");
  }
  [[noreturn]] static void refuse_size(size_t most) {
    throw UnreadableFile("it is larger than the limit of " + std::to_string(most >> 20) + " MiB");
  }

 private:
  std::string root_;
};

// The files below `root`. With an empty root, every file has its ordinary path. No listing shows
// the files and folders at the paths in `hidden`.
std::shared_ptr<FileTree> open_disk(std::string root = {}, std::vector<std::string> hidden = {});

}  // namespace pupil
