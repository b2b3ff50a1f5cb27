#include "tools/grade/classes/archives/archive.h"

#include <algorithm>
#include <optional>

#include "runtime/limits.h"
#include "tools/grade/classes/file_names.h"
#include "tools/grade/fingerprint.h"

namespace pupil {

ArchiveTree::ArchiveTree(const std::string& name, uint64_t size)
    : FileTree(name + "/"),
      name_(name),
      room_(std::max<uint64_t>(limits::zip_bytes, size * limits::zip_ratio)) {}

void ArchiveTree::add(Member member) {
  if (members_.size() + notes_.size() == limits::zip_entries) {
    throw GradeError(name_ + " has more than the limit of " + std::to_string(limits::zip_entries) +
                     " entries");
  }
  if (member.size > room_) {
    throw GradeError(name_ + " inflates past the limit of " +
                     std::to_string(limits::zip_bytes >> 20) + " MiB and to more than " +
                     std::to_string(limits::zip_ratio) + " times its size");
  }
  room_ -= member.size;
  if (std::optional<std::string> confined = confined_path(member.path)) {
    member.path = std::move(*confined);
    members_.push_back(std::move(member));
  } else {
    notes_.push_back("skipped " + member.path + ", whose name leads outside " + name_);
  }
}

void ArchiveTree::sort_members() {
  std::stable_sort(members_.begin(), members_.end(),
                   [](const Member& a, const Member& b) { return a.path < b.path; });
}

void ArchiveTree::require_readable() const {
  for (const Member& member : members_) {
    if (member.obstacle == nullptr) continue;
    const FileKind kind = kind_of_file(base_name(member.path));
    if (is_program(kind) || kind == FileKind::Archive) {
      throw GradeError("cannot read " + member.path + " in " + name_ + ": " + member.obstacle +
                       "; unpack the archive, and grade the folder");
    }
  }
}

std::vector<FileTree::Entry> ArchiveTree::list(const std::string& folder) {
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

void ArchiveTree::read(const std::string& path, size_t most, std::string& bytes) {
  const Member& member = find(path);
  if (member.is_link) refuse_link();
  if (member.size > most) refuse_size(most);
  if (member.obstacle != nullptr) throw UnreadableFile(member.obstacle);
  extract(member, bytes);
}

uint64_t ArchiveTree::stamp(const std::string& path) {
  const Member& member = find(path);
  return Fingerprint().add(member.size).add(member.checksum).value();
}

std::vector<ArchiveTree::Member>::const_iterator ArchiveTree::first_from(
    const std::string& path) const {
  return std::partition_point(members_.begin(), members_.end(),
                              [&](const Member& member) { return member.path < path; });
}

const ArchiveTree::Member& ArchiveTree::find(const std::string& path) const {
  const auto member = first_from(path);
  if (member == members_.end() || member->path != path) {
    throw UnreadableFile("the archive has no such file");
  }
  return *member;
}

// The bytes tell the kind, as people rename archives. A tar is tried first unless they start as a
// zip does, since a tar that ends with a zip would pass for that zip.
std::shared_ptr<ArchiveTree> open_archive(ArchiveBytes bytes, const std::string& name) {
  std::string start;
  bytes.append(0, 4, start);
  std::shared_ptr<ArchiveTree> tree;
  if (start != "PK\3\4") tree = open_solid_archive(bytes, name);
  if (!tree) tree = open_zip(std::move(bytes), name);
  if (!tree) throw GradeError(name + " is empty, damaged or not a zip, tar or 7z archive");
  return tree;
}

std::shared_ptr<ArchiveTree> open_archive_in(FileTree& tree, const std::string& path, size_t most,
                                             const std::string& name) {
  std::string bytes;
  tree.read(path, most, bytes);
  return open_archive(ArchiveBytes::in_memory(std::move(bytes)), name);
}

}  // namespace pupil
