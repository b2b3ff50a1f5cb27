// Archives as trees of files: zip, 7z, and tar, plain or compressed with gzip, bzip2, xz or zstd.
//
// Nothing is ever unpacked to the disk, so no entry can be written anywhere.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "tools/grade/classes/archives/archive_bytes.h"
#include "tools/grade/classes/file_tree.h"

namespace pupil {

// The listing that all kinds of archive share. Each kind reads its members in its own way.
class ArchiveTree : public FileTree {
 public:
  std::vector<Entry> list(const std::string& folder) final;
  void read(const std::string& path, size_t most, std::string& bytes) final;
  uint64_t stamp(const std::string& path) final;

  // Entries whose names lead outside the archive are left out, each with a line here.
  const std::vector<std::string>& notes() const { return notes_; }

  // Throws GradeError if a program or an archive in it has a password or an unknown compression.
  void require_readable() const;

 protected:
  struct Member {
    std::string path;  // A folder's ends with a slash.
    size_t index = 0;  // What extract() knows it by.
    uint64_t size = 0;
    uint64_t checksum = 0;
    bool is_link = false;
    const char* obstacle = nullptr;  // Why it cannot be read, if that is known beforehand.
  };

  ArchiveTree(const std::string& name, uint64_t size);

  // Throws GradeError once the archive has too many entries, or would inflate too far.
  void add(Member member);
  // For after the last add().
  void sort_members();

  // Replaces `bytes`. Throws UnreadableFile.
  virtual void extract(const Member& member, std::string& bytes) = 0;

 private:
  std::vector<Member>::const_iterator first_from(const std::string& path) const;
  const Member& find(const std::string& path) const;

  std::string name_;
  uint64_t room_;  // The bytes that the members still to come may inflate to.
  std::vector<Member> members_;
  std::vector<std::string> notes_;
};

// `name` is what messages call it. Throws GradeError for an archive that is damaged, is of another
// kind or inflates past the limit.
std::shared_ptr<ArchiveTree> open_archive(ArchiveBytes bytes, const std::string& name);

// The same for an archive of at most `most` bytes that lies in a tree.
std::shared_ptr<ArchiveTree> open_archive_in(FileTree& tree, const std::string& path, size_t most,
                                             const std::string& name);

// Each is defined in the file of its kind. Both give null if the bytes are not of that kind.
std::shared_ptr<ArchiveTree> open_zip(ArchiveBytes bytes, const std::string& name);
std::shared_ptr<ArchiveTree> open_solid_archive(const ArchiveBytes& bytes, const std::string& name);

}  // namespace pupil
