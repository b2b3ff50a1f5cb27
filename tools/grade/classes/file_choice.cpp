#include "tools/grade/classes/file_choice.h"

#include <algorithm>
#include <iterator>
#include <tuple>
#include <utility>

#include "runtime/io/paths.h"
#include "tools/grade/classes/file_names.h"
#include "tools/grade/classes/file_tree.h"
#include "tools/grade/classes/submitted_files.h"

namespace pupil {
namespace {

using File = Submission::Upload;
using FileSet = std::vector<File>;

template <typename Test>
FileSet files_where(const FileSet& files, Test passes) {
  FileSet passed;
  std::copy_if(files.begin(), files.end(), std::back_inserter(passed), passes);
  return passed;
}

FileKind kind_of(const File& file) { return kind_of_file(base_name(file.name)); }

FileSet versions_in(const FileSet& files, std::string_view wanted) {
  return files_where(files,
                     [&](const File& file) { return stands_for(base_name(file.name), wanted); });
}

uint64_t latest_serial(const FileSet& files) {
  uint64_t latest = 0;
  for (const File& file : files) latest = std::max(latest, file.serial);
  return latest;
}

// Canvas numbers each file. The other platforms number each attempt, and a later one replaces an
// earlier one.
bool has_attempts(const Submission& submission) {
  return submission.origin.platform != Platform::Canvas &&
         submission.origin.platform != Platform::CanvasAnonymous;
}

// An attempt whose date could not be read is never taken to be the earlier.
void drop_attempts_before(uint64_t serial, FileSet& files) {
  std::erase_if(files, [&](const File& file) { return file.serial > 0 && file.serial < serial; });
}

// Bytecode beside a source was most likely compiled from it.
void drop_bytecode(FileSet& files) {
  const auto is_bytecode = [](const File& file) { return kind_of(file) == FileKind::Bytecode; };
  if (!std::all_of(files.begin(), files.end(), is_bytecode)) std::erase_if(files, is_bytecode);
}

// Between files with the same bytes there is nothing to choose. A zip can list one path twice, and
// then only the first can be read.
void drop_copies(FileSet& files, std::string_view wanted) {
  constexpr size_t most_compared = 16;
  if (files.size() < 2 || files.size() > most_compared) return;
  std::stable_partition(files.begin(), files.end(),
                        [&](const File& file) { return base_name(file.name) == wanted; });
  FileSet kept;
  std::vector<std::string> contents;
  for (const File& file : files) {
    std::string bytes;
    try {
      read_upload(file, bytes);
    } catch (const UnreadableFile&) {
      return;
    }
    const auto same = std::find(contents.begin(), contents.end(), bytes) - contents.begin();
    const File* twin = same < std::ssize(kept) ? &kept[static_cast<size_t>(same)] : nullptr;
    if (twin != nullptr && twin->serial == file.serial &&
        (twin->tree != file.tree || twin->path != file.path)) {
      continue;
    }
    kept.push_back(file);
    contents.push_back(std::move(bytes));
  }
  files = std::move(kept);
}

// Gives the last upload, provided that all are versions of one file.
FileSet latest_upload(const FileSet& files, std::string_view wanted) {
  std::string_view original = base_name(files[0].name);
  for (const File& file : files) {
    if (file.serial == 0) return {};
    if (base_name(file.name).size() < original.size()) original = base_name(file.name);
  }
  if (versions_in(files, original).size() < files.size() &&
      (wanted.empty() || versions_in(files, wanted).size() < files.size())) {
    return {};
  }
  const uint64_t latest = latest_serial(files);
  return files_where(files, [&](const File& file) { return file.serial == latest; });
}

// The exact name settles a choice within one folder. Between folders it takes the exact path.
FileSet exactly_named(const FileSet& files, std::string_view wanted) {
  const bool one_folder = std::all_of(files.begin(), files.end(), [&](const File& file) {
    return folder_of(file.name) == folder_of(files[0].name);
  });
  return files_where(files, [&](const File& file) {
    return one_folder ? base_name(file.name) == base_name(wanted) : file.name == wanted;
  });
}

std::string describe_wanted(std::string_view wanted) {
  return wanted.empty() ? "the program" : std::string(wanted);
}

FileChoice choose_among(const FileSet& files, std::string_view wanted) {
  if (files.size() == 1) return {files[0], ""};
  const std::string candidates = "there are " + std::to_string(files.size()) + " candidates for " +
                                 describe_wanted(wanted) + " (" + describe_files(files) + "); ";
  if (const FileSet last = latest_upload(files, base_name(wanted)); last.size() == 1) {
    return {last[0], candidates + last[0].name + " was graded, as it was uploaded last"};
  }
  if (const FileSet exact = exactly_named(files, wanted); exact.size() == 1) {
    return {exact[0], candidates + exact[0].name + " was graded, as it has the exact name"};
  }
  if (files.size() == 2 && files[0].name == files[1].name && files[0].tree != files[1].tree) {
    return {files[1], candidates + "that of the download that was named last was graded",
            Doubt::Choice};
  }
  return {std::nullopt, candidates + "none was graded, so remove all but one", Doubt::Choice};
}

// The programs that stand for none of the suite's files.
FileSet misnamed_in(const FileSet& files, const WantedFile& wanted) {
  return files_where(files, [&](const File& file) {
    const auto is_claimed = [&](std::string_view other) {
      return other != wanted.path && resembles(base_name(file.name), base_name(other));
    };
    return is_program(kind_of(file)) &&
           std::none_of(wanted.all.begin(), wanted.all.end(), is_claimed);
  });
}

FileSet typed_programs_in(const FileSet& files) {
  return files_where(files, [](const File& file) {
    if (file.kind == File::Kind::File) return false;
    if (file.kind == File::Kind::TypedText && !file.name.ends_with(".html")) return false;
    std::string text;
    read_upload(file, text);
    return text.find("(def") != std::string::npos;
  });
}

// What is tried when no file is called as the suite asks. Where it asks for several, a program with
// quite another name could be any of them.
FileSet stand_ins(const FileSet& files, const WantedFile& wanted) {
  const FileSet programs = misnamed_in(files, wanted);
  FileSet alike = files_where(programs, [&](const File& file) {
    return resembles(base_name(file.name), base_name(wanted.path));
  });
  if (!alike.empty() || wanted.all.size() > 1) return alike;
  return programs.empty() ? typed_programs_in(files) : programs;
}

FileChoice explain_absence(const FileList& list, const WantedFile& wanted) {
  if (!list.obstacle.empty()) return {std::nullopt, list.obstacle, Doubt::Archive};
  const FileSet files =
      files_where(list.files, [](const File& file) { return file.kind != File::Kind::Receipt; });
  FileChoice choice{std::nullopt,
                    describe_wanted(wanted.path) + " is missing: the submission " +
                        (files.empty() ? "is empty" : "has only " + describe_files(files))};
  if (!misnamed_in(files, wanted).empty()) choice.doubt = Doubt::Choice;
  for (const File& file : files) {
    if (kind_of(file) == FileKind::Archive) choice.doubt = Doubt::Archive;
    // A text file with the right name may well be the program.
    if (kind_of(file) == FileKind::Other && !wanted.path.empty() &&
        is_version_of(std::string(stem_of(base_name(file.name))) + ".rkt",
                      base_name(wanted.path))) {
      choice.doubt = Doubt::Choice;
    }
  }
  return choice;
}

// Archives are opened only if they may hold the answer, or a later one.
FileList files_to_choose_from(const Submission& submission, std::string_view wanted) {
  const std::string_view name = base_name(wanted);
  const std::optional nearest = wanted == name ? std::optional(name) : std::nullopt;
  FileList list = list_files(submission, nearest);
  const auto is_archive = [](const File& file) { return kind_of(file) == FileKind::Archive; };
  if (std::any_of(list.files.begin(), list.files.end(), is_archive)) {
    const FileSet versions = versions_in(list.files, name);
    open_archives(list, versions.empty() ? 0 : latest_serial(versions) + 1, nearest);
  }
  return list;
}

FileChoice choose_in(const FileList& list, const WantedFile& wanted, bool has_attempts) {
  const std::string_view name = base_name(wanted.path);
  FileSet files = versions_in(list.files, name);
  // A later attempt may have the file under another name, or only add a helper to the earlier one.
  FileSet later;
  if (const uint64_t serial = latest_serial(files); has_attempts && serial > 0) {
    later = stand_ins(
        files_where(list.files, [&](const File& file) { return file.serial > serial; }), wanted);
  }
  if (!later.empty() && resembles(base_name(later[0].name), name)) files = std::exchange(later, {});
  if (files.empty()) files = stand_ins(list.files, wanted);
  if (files.empty()) return explain_absence(list, wanted);
  if (has_attempts) drop_attempts_before(latest_serial(files), files);
  if (kind_of_file(name) != FileKind::Bytecode) drop_bytecode(files);
  drop_copies(files, name);
  FileChoice choice = choose_among(files, wanted.path);
  if (choice.file && choice.remark.empty() && !stands_for(base_name(choice.file->name), name)) {
    const bool is_typed = choice.file->kind != File::Kind::File;
    choice.remark = describe_wanted(wanted.path) + " is missing, so " +
                    (is_typed ? "the text typed in " : "") + choice.file->name + " was graded";
  }
  const auto add_doubt = [&](Doubt doubt, const std::string& remark) {
    choice.remark += (choice.remark.empty() ? "" : "; ") + remark;
    choice.doubt = doubt;
  };
  if (!later.empty()) {
    add_doubt(Doubt::Choice,
              "a later attempt has " + describe_files(later) + ", which was not graded");
  }
  if (!list.obstacle.empty()) add_doubt(Doubt::Archive, list.obstacle);
  return choice;
}

}  // namespace

FileChoice choose_file(const Submission& submission, const WantedFile& asked) {
  const bool is_only = asked.all.size() < 2;
  if (const File* file = submission.substitute;
      file != nullptr && (is_only || resembles(base_name(file->name), base_name(asked.path)))) {
    return {*file, ""};
  }
  if (is_only && submission.naming == Submission::Naming::Any) return {submission.uploads[0], ""};
  const bool takes_any = is_only && submission.naming == Submission::Naming::AfterStudent;
  // In a student's own archive, the suite's name counts again.
  const WantedFile wanted =
      takes_any && !versions_in(submission.uploads, "").empty() ? WantedFile() : asked;
  FileList list = files_to_choose_from(submission, wanted.path);
  if (list.files.size() == 1 && list.obstacle.empty() &&
      stands_for(base_name(list.files[0].name), base_name(wanted.path))) {
    return {std::move(list.files[0]), "", std::nullopt, !list.is_whole};
  }
  FileChoice choice = choose_in(list, wanted, has_attempts(submission));
  choice.has_others = list.files.size() > 1 || !list.is_whole;
  return choice;
}

std::optional<File> find_by_path(const Submission& submission, const std::string& path) {
  FileList list = list_files(submission);
  const auto holds_path = [&](const File& file) { return path.starts_with(file.name + "/"); };
  if (std::any_of(list.files.begin(), list.files.end(), holds_path)) open_archives(list);
  const std::string folded = fold_name(path);
  FileSet files = files_where(list.files, [&](const File& file) {
    const bool is_loose_upload =
        submission.origin.platform != Platform::None && file.name.find('/') == std::string::npos;
    return fold_name(file.name) == folded ||
           (is_loose_upload && is_version_of(file.name, base_name(path)));
  });
  if (files.empty()) return std::nullopt;
  const auto rank = [&](const File& file) {
    return std::tuple(file.serial, file.name == path, fold_name(file.name) == folded);
  };
  return *std::max_element(files.rbegin(), files.rend(),
                           [&](const File& a, const File& b) { return rank(a) < rank(b); });
}

FileSet other_programs(const Submission& submission, std::string_view wanted,
                       std::string_view graded) {
  FileList list = list_files(submission);
  open_archives(list);
  const auto is_graded = [&](const File& file) { return file.name == graded; };
  if (has_attempts(submission)) {
    drop_attempts_before(latest_serial(files_where(list.files, is_graded)), list.files);
  }
  FileSet others = files_where(list.files, [&](const File& file) {
    return kind_of(file) == FileKind::Source && !is_graded(file);
  });
  std::stable_partition(others.begin(), others.end(), [&](const File& file) {
    return resembles(base_name(file.name), base_name(wanted));
  });
  return others;
}

bool has_work(const Submission& submission, std::string_view wanted) {
  if (submission.naming != Submission::Naming::AsAsked) wanted = {};
  try {
    const FileSet files = list_files(submission, wanted).files;
    return std::any_of(files.begin(), files.end(), [&](const File& file) {
      return kind_of(file) == FileKind::Archive || stands_for(base_name(file.name), wanted);
    });
  } catch (const UnreadableFile&) {
    return false;
  }
}

}  // namespace pupil
