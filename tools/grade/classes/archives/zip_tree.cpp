// A zip's entry is inflated when a worker asks for it, and never far beyond the size that the zip
// declares for it.
#include <algorithm>
#include <array>

#include "tools/grade/classes/archives/archive.h"
#include "tools/grade/classes/archives/archive_reader.h"
#include "tools/grade/classes/archives/zip_directory.h"

namespace pupil {
namespace {

const char* obstacle_to(const ZipEntry& entry) {
  // Stored, deflate, bzip2, LZMA, zstd, xz and PPMd.
  constexpr auto known_methods = std::to_array<uint16_t>({0, 8, 12, 14, 93, 95, 98});
  constexpr uint16_t deflate64 = 9;
  if (entry.is_encrypted()) return "the archive protects it with a password";
  if (entry.method == deflate64) return "it is compressed with Deflate64, which Pupil cannot read";
  if (std::find(known_methods.begin(), known_methods.end(), entry.method) == known_methods.end()) {
    return "it is compressed in a way that Pupil cannot read";
  }
  return nullptr;
}

class ZipTree final : public ArchiveTree {
 public:
  ZipTree(ArchiveBytes zip, const std::string& name)
      : ArchiveTree(name, zip.size()), zip_(std::move(zip)) {}

  bool read_directory() {
    const bool is_sound = read_zip_directory(zip_, [&](std::string name, const ZipEntry& entry) {
      add({std::move(name), entries_.size(), entry.size, entry.checksum, entry.is_link,
           obstacle_to(entry)});
      entries_.push_back(entry);
    });
    sort_members();
    return is_sound;
  }

 private:
  void extract(const Member& member, std::string& bytes) override {
    bytes.clear();
    if (member.size == 0 && member.checksum == 0) return;
    std::string alone;
    ArchiveReader reader;
    archive_read_support_format_zip_streamable(reader.get());
    if (!isolate_zip_entry(zip_, entries_[member.index], alone) ||
        archive_read_open_memory(reader.get(), alone.data(), alone.size()) != ARCHIVE_OK ||
        reader.next_entry() == nullptr || !reader.read_entry(member.size, bytes)) {
      throw UnreadableFile("the archive's copy is damaged");
    }
  }

  ArchiveBytes zip_;
  std::vector<ZipEntry> entries_;
};

}  // namespace

std::shared_ptr<ArchiveTree> open_zip(ArchiveBytes bytes, const std::string& name) {
  auto tree = std::make_shared<ZipTree>(std::move(bytes), name);
  return tree->read_directory() ? tree : nullptr;
}

}  // namespace pupil
