#include "tools/grade/classes/file_choice.h"

#include <algorithm>
#include <functional>

#include "runtime/limits.h"
#include "tools/grade/classes/file_names.h"
#include "tools/grade/classes/file_tree.h"

namespace pupil {
namespace {

using File = Submission::Upload;
using Files = std::vector<File>;
using Filter = std::function<bool(std::string_view name)>;

// Gathers the files whose base names pass the filter, sorted. With `nearest`, a folder that has one
// is not searched further down, so that a1.rkt wins over old/a1.rkt.
Files gather(const Submission& submission, const Filter& passes, bool nearest) {
  Files files;
  for (const File& upload : submission.uploads) {
    if (passes(upload.name)) files.push_back(upload);
  }
  std::vector<std::string> folders;
  if (submission.layout == Submission::Layout::Folder) folders.emplace_back();
  for (size_t seen = 0; !folders.empty();) {
    const std::string folder = std::move(folders.back());
    folders.pop_back();
    const size_t files_before = files.size();
    const size_t folders_before = folders.size();
    for (const FileTree::Entry& entry : submission.tree->list(submission.folder + folder)) {
      if (++seen > limits::submission_files) {
        throw UnreadableFile("it has more than the limit of " +
                             std::to_string(limits::submission_files) + " files");
      }
      if (kind_of_file(entry.name) == FileKind::Litter) continue;
      if (entry.kind == FileTree::Entry::Kind::Folder) {
        folders.push_back(folder + entry.name + "/");
      } else if (entry.kind != FileTree::Entry::Kind::Special && passes(entry.name)) {
        files.push_back({folder + entry.name, submission.folder + folder + entry.name});
      }
    }
    if (nearest && files.size() > files_before) folders.resize(folders_before);
  }
  std::sort(files.begin(), files.end(), [](const File& a, const File& b) {
    return std::tie(a.name, a.serial) < std::tie(b.name, b.serial);
  });
  return files;
}

std::string list_names(const Files& files) {
  constexpr size_t most_named = 5;
  std::string names;
  for (size_t index = 0; index < std::min(files.size(), most_named); ++index) {
    const std::string_view name = base_name(files[index].name);
    names += (index > 0 ? ", " : "") + files[index].name;
    if (kind_of_file(name) == FileKind::Backup) names += " (an editor's backup)";
    if (kind_of_file(name) == FileKind::Mistake) {
      names += " (" + std::string(describe_mistake(name)) + ")";
    }
  }
  if (files.size() > most_named) {
    names += " and " + std::to_string(files.size() - most_named) + " more";
  }
  return names;
}

std::string explain_absence(const Submission& submission, std::string_view wanted) {
  const Files files = list_files(submission);
  return (wanted.empty() ? "the program" : std::string(wanted)) + " is missing: the submission " +
         (files.empty() ? "is empty" : "has only " + list_names(files));
}

// Gives the one file that passes, or null.
const File* only(const Files& files, const std::function<bool(const File&)>& passes) {
  if (std::count_if(files.begin(), files.end(), passes) != 1) return nullptr;
  return &*std::find_if(files.begin(), files.end(), passes);
}

// Gives the last upload, provided that all are versions of one file.
const File* latest_upload(const Files& files, std::string_view wanted) {
  std::string_view original = wanted.empty() ? files[0].name : wanted;
  uint64_t latest = 0;
  for (const File& file : files) {
    if (wanted.empty() && file.name.size() < original.size()) original = file.name;
    latest = std::max(latest, file.serial);
  }
  const auto is_version = [&](const File& file) { return is_version_of(file.name, original); };
  if (!std::all_of(files.begin(), files.end(), is_version)) return nullptr;
  return only(files, [&](const File& file) { return file.serial == latest; });
}

FileChoice choose_among(const Files& files, std::string_view wanted) {
  const std::string candidates = "there are " + std::to_string(files.size()) + " candidates for " +
                                 (wanted.empty() ? "the program" : std::string(wanted)) + " (" +
                                 list_names(files) + "); ";
  if (const File* file = latest_upload(files, base_name(wanted))) {
    return {*file, candidates + file->name + " was graded, as it was uploaded last"};
  }
  // The exact name settles a choice within one folder. Between folders it takes the exact path.
  const auto folder_of = [](const File& file) {
    return file.name.substr(0, file.name.rfind('/') + 1);
  };
  const bool one_folder = std::all_of(files.begin(), files.end(), [&](const File& file) {
    return folder_of(file) == folder_of(files[0]);
  });
  const auto is_exact = [&](const File& file) {
    return one_folder ? base_name(file.name) == base_name(wanted) : file.name == wanted;
  };
  if (const File* file = only(files, is_exact)) {
    return {*file, candidates + file->name + " was graded, as it has the exact name"};
  }
  return {std::nullopt, candidates + "none was graded, so remove all but one"};
}

}  // namespace

FileChoice choose_file(const Submission& submission, std::string_view wanted) {
  if (submission.layout == Submission::Layout::NamedFile) return {submission.uploads[0], ""};
  if (submission.layout == Submission::Layout::LooseFile) wanted = {};
  const std::string_view wanted_name = base_name(wanted);
  Files files = gather(
      submission,
      [&](std::string_view name) {
        return wanted.empty() ? is_program(kind_of_file(name)) : is_version_of(name, wanted_name);
      },
      /*nearest=*/wanted == wanted_name);
  if (files.size() > 1) {
    // Bytecode beside a source was most likely compiled from it.
    const auto is_bytecode = [](const File& file) {
      return kind_of_file(base_name(file.name)) == FileKind::Bytecode;
    };
    if (kind_of_file(wanted_name) != FileKind::Bytecode &&
        !std::all_of(files.begin(), files.end(), is_bytecode)) {
      std::erase_if(files, is_bytecode);
    }
  }
  if (files.empty()) return {std::nullopt, explain_absence(submission, wanted), /*is_absent=*/true};
  if (files.size() == 1) return {std::move(files[0]), ""};
  return choose_among(files, wanted);
}

std::optional<File> only_zip(const Submission& submission) {
  const Files zips = gather(submission, is_zip_name, /*nearest=*/false);
  return zips.size() == 1 ? std::optional(zips[0]) : std::nullopt;
}

Files list_files(const Submission& submission) {
  return gather(
      submission, [](std::string_view) { return true; }, /*nearest=*/false);
}

}  // namespace pupil
