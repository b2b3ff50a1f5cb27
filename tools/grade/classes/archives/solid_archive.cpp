// A tar or 7z archive can only be read from its start, so it is inflated into memory once, when it
// is opened. Workers share that memory.
#include <archive_entry.h>

#include <algorithm>
#include <cstdio>

#include "runtime/limits.h"
#include "tools/grade/classes/archives/archive.h"
#include "tools/grade/classes/archives/archive_reader.h"
#include "tools/grade/fingerprint.h"

namespace pupil {
namespace {

// Feeds an archive's bytes to libarchive.
class BlockSource {
 public:
  explicit BlockSource(const ArchiveBytes& bytes) : bytes_(bytes) {}

  bool open(archive* reader) {
    archive_read_set_callback_data(reader, this);
    archive_read_set_read_callback(reader, [](archive*, void* self, const void** block) {
      return static_cast<BlockSource*>(self)->read(*block);
    });
    archive_read_set_seek_callback(reader, [](archive*, void* self, la_int64_t offset, int from) {
      return static_cast<BlockSource*>(self)->seek(offset, from);
    });
    return archive_read_open1(reader) == ARCHIVE_OK;
  }

 private:
  la_ssize_t read(const void*& block) {
    constexpr uint64_t block_size = 64 << 10;
    const uint64_t left = bytes_.size() - std::min(position_, bytes_.size());
    block_.clear();
    if (left > 0 && !bytes_.append(position_, std::min(left, block_size), block_)) return -1;
    position_ += block_.size();
    block = block_.data();
    return static_cast<la_ssize_t>(block_.size());
  }

  la_int64_t seek(la_int64_t offset, int from) {
    const uint64_t origin = from == SEEK_END ? bytes_.size() : from == SEEK_CUR ? position_ : 0;
    position_ = origin + static_cast<uint64_t>(offset);
    return static_cast<la_int64_t>(position_);
  }

  const ArchiveBytes& bytes_;
  uint64_t position_ = 0;
  std::string block_;
};

class SolidTree final : public ArchiveTree {
 public:
  SolidTree(ArchiveReader& reader, archive_entry* first, const std::string& name, uint64_t size)
      : ArchiveTree(name, size) {
    archive_entry* entry = first;
    while (entry != nullptr && add_entry(reader, entry)) entry = reader.next_entry();
    if (!reader.is_at_end()) {
      const char* cause = archive_error_string(reader.get());
      throw GradeError(name + " is damaged or cannot be read" +
                       (cause != nullptr ? " (" + std::string(cause) + ")" : ""));
    }
    sort_members();
  }

 private:
  bool add_entry(const ArchiveReader& reader, archive_entry* entry) {
    const char* path = archive_entry_pathname(entry);
    if (path == nullptr) return false;
    Member member{path, contents_.size(), static_cast<uint64_t>(archive_entry_size(entry))};
    const auto type = archive_entry_filetype(entry);
    if (type == AE_IFDIR && !member.path.ends_with('/')) member.path += '/';
    member.is_link = type != AE_IFDIR && (type != AE_IFREG || archive_entry_hardlink(entry));
    std::string& bytes = contents_.emplace_back();
    if (member.size > limits::file_size) {
      member.obstacle = "it is too large to keep in memory";
    } else if (!reader.read_entry(member.size, bytes)) {
      return false;
    }
    member.checksum = Fingerprint().add(bytes).value();
    add(std::move(member));
    return true;
  }

  void extract(const Member& member, std::string& bytes) override {
    bytes = contents_[member.index];
  }

  std::vector<std::string> contents_;
};

}  // namespace

std::shared_ptr<ArchiveTree> open_solid_archive(const ArchiveBytes& bytes,
                                                const std::string& name) {
  BlockSource source(bytes);
  ArchiveReader reader;
  // Each of these is inside the library. Others would run a program, which a worker may not.
  for (const auto support : {archive_read_support_format_tar, archive_read_support_format_7zip,
                             archive_read_support_filter_gzip, archive_read_support_filter_bzip2,
                             archive_read_support_filter_xz, archive_read_support_filter_zstd}) {
    support(reader.get());
  }
  if (!source.open(reader.get())) return nullptr;
  return std::make_shared<SolidTree>(reader, reader.next_entry(), name, bytes.size());
}

}  // namespace pupil
