#include "tools/grade/classes/submitted_files.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "runtime/limits.h"
#include "tools/grade/classes/archives/archive.h"
#include "tools/grade/classes/file_names.h"
#include "tools/grade/classes/platforms/typed_text.h"

namespace pupil {
namespace {

// The files' names start with the folder's own, which is empty unless it is an archive's top.
void add_folder(const Submission::Upload& top, std::optional<std::string_view> nearest,
                FileList& list) {
  std::vector<std::string> folders(1);
  for (size_t seen = 0; !folders.empty();) {
    const std::string folder = std::move(folders.back());
    folders.pop_back();
    const size_t folders_before = folders.size();
    bool has_nearest = false;
    for (const FileTree::Entry& entry : top.tree->list(top.path + folder)) {
      if (++seen > limits::submission_files) {
        throw UnreadableFile("it has more than the limit of " +
                             std::to_string(limits::submission_files) + " files");
      }
      if (kind_of_file(entry.name) == FileKind::Litter) continue;
      if (entry.kind == FileTree::Entry::Kind::Folder) {
        folders.push_back(folder + entry.name + "/");
      } else if (entry.kind != FileTree::Entry::Kind::Special) {
        Submission::Upload& file = list.files.emplace_back(top);
        file.is_folder = false;
        file.name.append(folder).append(entry.name);
        file.path.append(folder).append(entry.name);
        has_nearest = has_nearest || (nearest && stands_for(entry.name, *nearest));
      }
    }
    if (has_nearest && folders.size() > folders_before) {
      folders.resize(folders_before);
      list.is_whole = false;
    }
  }
}

void sort_files(std::vector<Submission::Upload>& files) {
  if (files.size() < 2) return;
  std::stable_sort(files.begin(), files.end(), [](const auto& a, const auto& b) {
    return std::tie(a.name, a.serial) < std::tie(b.name, b.serial);
  });
}

}  // namespace

FileList list_files(const Submission& submission, std::optional<std::string_view> nearest) {
  FileList list;
  for (const Submission::Upload& upload : submission.uploads) {
    if (upload.is_folder) {
      add_folder(upload, nearest, list);
    } else {
      list.files.push_back(upload);
    }
  }
  sort_files(list.files);
  return list;
}

void open_archives(FileList& list, uint64_t earliest, std::optional<std::string_view> nearest) {
  constexpr size_t most_opened = 16;
  size_t opened = 0;
  for (Submission::Upload& file : std::exchange(list.files, {})) {
    if (file.serial < earliest || !is_archive_name(base_name(file.name)) ||
        ++opened > most_opened) {
      list.files.push_back(std::move(file));
      continue;
    }
    try {
      Submission::Upload top = file;
      top.tree = open_archive_in(*file.tree, file.path, limits::file_size, file.name);
      top.name += '/';
      top.path.clear();
      add_folder(top, nearest, list);
    } catch (const GradeError& cause) {
      list.obstacle = "cannot read " + file.name + ": " + cause.what();
    }
  }
  sort_files(list.files);
}

void read_upload(const Submission::Upload& file, std::string& bytes) {
  file.tree->read(file.path, limits::file_size, bytes);
  if (file.kind == Submission::Upload::Kind::TypedText) bytes = text_of_page(bytes);
  if (file.kind == Submission::Upload::Kind::Receipt) bytes = text_of_receipt(bytes);
}

std::string describe_files(const std::vector<Submission::Upload>& files) {
  constexpr size_t most_named = 5;
  std::string names;
  for (size_t index = 0; index < std::min(files.size(), most_named); ++index) {
    const std::string_view description = describe_file(base_name(files[index].name));
    names += (index > 0 ? ", " : "") + files[index].name;
    if (!description.empty()) names += " (" + std::string(description) + ")";
  }
  if (files.size() > most_named) {
    names += " and " + std::to_string(files.size() - most_named) + " more";
  }
  return names;
}

}  // namespace pupil
