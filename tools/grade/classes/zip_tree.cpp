// A zip as a tree of files. Nothing is ever unpacked to the disk, so no entry can be written
// anywhere. An entry is inflated into memory when a worker asks for it, and never beyond the size
// that the archive declares for it.
#include <sys/stat.h>
#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <optional>

#include "runtime/limits.h"
#include "tools/grade/classes/file_names.h"
#include "tools/grade/classes/file_tree.h"
#include "tools/grade/classes/zip_input.h"
#include "tools/grade/fingerprint.h"

namespace pupil {
namespace {

bool is_utf8(std::string_view text) {
  return utf8proc_decompose(reinterpret_cast<const utf8proc_uint8_t*>(text.data()),
                            static_cast<utf8proc_ssize_t>(text.size()), nullptr, 0, {}) >= 0;
}

// Windows writes names in code page 437. Its letters are listed; the rest draw boxes.
std::string from_code_page_437(std::string_view name) {
  constexpr std::u16string_view from_128 = u"ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑ";
  std::string decoded;
  for (const char byte : name) {
    const size_t code = static_cast<unsigned char>(byte);
    if (code < 128) {
      decoded += byte;
      continue;
    }
    std::array<utf8proc_uint8_t, 4> encoded{};
    const char16_t character = code - 128 < from_128.size() ? from_128[code - 128] : u'\uFFFD';
    decoded.append(encoded.begin(), encoded.begin() + utf8proc_encode_char(character, &encoded[0]));
  }
  return decoded;
}

class ZipTree : public FileTree {
 public:
  ZipTree(ZipInput input, const std::string& path, std::vector<std::string>& notes)
      : FileTree(path + "/"), input_(std::move(input)), archive_(input_.open_archive(), unzClose) {
    if (!archive_ || !read_directory(path, notes)) {
      throw GradeError(path + " is empty, damaged or not a zip archive");
    }
    std::stable_sort(members_.begin(), members_.end(),
                     [](const Member& a, const Member& b) { return a.path < b.path; });
  }

  std::vector<Entry> list(const std::string& folder) override {
    std::vector<Entry> entries;
    auto member = first_from(folder);
    while (member != members_.end() && member->path.starts_with(folder)) {
      const size_t slash = member->path.find('/', folder.size());
      std::string name = member->path.substr(folder.size(), slash - folder.size());
      if (slash == std::string::npos) {
        const auto kind = member->is_link ? Entry::Kind::Link : Entry::Kind::File;
        if (!name.empty()) entries.push_back({std::move(name), kind});
        ++member;
      } else {
        member = first_from(folder + name + static_cast<char>('/' + 1));
        entries.push_back({std::move(name), Entry::Kind::Folder});
      }
    }
    return entries;
  }

  void read(const std::string& path, size_t most, std::string& bytes) override {
    const Member& member = find(path);
    if (member.is_link) refuse_link();
    if (member.is_encrypted) throw UnreadableFile("the archive protects it with a password");
    if (member.size > most) refuse_size(most);
    bytes.resize(member.size);
    const bool inflated =
        unzGoToFilePos64(archive_.get(), &member.position) == UNZ_OK &&
        unzOpenCurrentFile(archive_.get()) == UNZ_OK &&
        unzReadCurrentFile(archive_.get(), bytes.data(), static_cast<unsigned>(bytes.size())) ==
            static_cast<int>(bytes.size());
    // Closing checks the checksum.
    if (unzCloseCurrentFile(archive_.get()) != UNZ_OK || !inflated) {
      throw UnreadableFile("the archive's copy is damaged, or compressed in an unusual way");
    }
  }

  uint64_t stamp(const std::string& path) override {
    const Member& member = find(path);
    return Fingerprint().add(member.size).add(member.checksum).value();
  }

 private:
  struct Member {
    std::string path;  // A folder's ends with a slash.
    unz64_file_pos position{};
    uint64_t size = 0;
    uint32_t checksum = 0;
    bool is_link = false;
    bool is_encrypted = false;
  };

  // Gives the current entry, with its path as the archive spells it.
  std::optional<Member> current_member() {
    unz_file_info64 info{};
    std::array<char, UINT16_MAX + 1> name;
    Member member;
    if (unzGetCurrentFileInfo64(archive_.get(), &info, name.data(), name.size(), nullptr, 0,
                                nullptr, 0) != UNZ_OK ||
        unzGetFilePos64(archive_.get(), &member.position) != UNZ_OK) {
      return std::nullopt;
    }
    member.path.assign(name.data(), info.size_filename);
    if (!is_utf8(member.path)) member.path = from_code_page_437(member.path);
    member.size = info.uncompressed_size;
    member.checksum = static_cast<uint32_t>(info.crc);
    member.is_link = S_ISLNK(info.external_fa >> 16);
    member.is_encrypted = (info.flag & 1) != 0;
    return member;
  }

  bool read_directory(const std::string& path, std::vector<std::string>& notes) {
    unz_global_info64 directory{};
    if (unzGetGlobalInfo64(archive_.get(), &directory) != UNZ_OK) return false;
    if (directory.number_entry > limits::zip_entries) {
      throw GradeError(path + " has more than the limit of " + std::to_string(limits::zip_entries) +
                       " entries");
    }
    uint64_t room = std::max<uint64_t>(limits::zip_bytes, input_.size() * limits::zip_ratio);
    for (uint64_t index = 0; index < directory.number_entry; ++index) {
      if (index > 0 && unzGoToNextFile(archive_.get()) != UNZ_OK) return false;
      std::optional<Member> member = current_member();
      if (!member) return false;
      if (member->size > room) {
        throw GradeError(path + " inflates past the limit of " +
                         std::to_string(limits::zip_bytes >> 20) + " MiB and to more than " +
                         std::to_string(limits::zip_ratio) + " times its size");
      }
      room -= member->size;
      if (std::optional<std::string> confined = confined_path(member->path)) {
        member->path = std::move(*confined);
        members_.push_back(std::move(*member));
      } else {
        notes.push_back("skipped " + member->path + ", whose name leads outside " + path);
      }
    }
    return true;
  }

  std::vector<Member>::const_iterator first_from(const std::string& path) const {
    return std::partition_point(members_.begin(), members_.end(),
                                [&](const Member& member) { return member.path < path; });
  }

  const Member& find(const std::string& path) const {
    const auto member = first_from(path);
    if (member == members_.end() || member->path != path) {
      throw UnreadableFile("the archive has no such file");
    }
    return *member;
  }

  ZipInput input_;
  std::unique_ptr<void, int (*)(unzFile)> archive_;
  std::vector<Member> members_;  // Sorted by path.
};

}  // namespace

std::shared_ptr<FileTree> open_zip(const std::string& path, std::vector<std::string>& notes) {
  return std::make_shared<ZipTree>(ZipInput::of_file(path), path, notes);
}

std::shared_ptr<FileTree> open_zip_in_memory(std::string bytes, const std::string& name) {
  std::vector<std::string> unheard_notes;
  return std::make_shared<ZipTree>(ZipInput::of_bytes(std::move(bytes)), name, unheard_notes);
}

}  // namespace pupil
