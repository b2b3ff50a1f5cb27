#include "tools/grade/classes/discovery.h"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <cstring>
#include <set>
#include <span>

#include "runtime/io/escape.h"
#include "tools/grade/classes/class_layout.h"
#include "tools/grade/classes/file_choice.h"
#include "tools/grade/classes/file_names.h"

namespace pupil {
namespace {

// Gives an empty string if there is no such file.
std::string real_path(const std::string& path) {
  std::array<char, PATH_MAX> resolved{};
  return realpath(path.c_str(), resolved.data()) != nullptr ? resolved.data() : "";
}

bool has_work(const Submission& submission, std::string_view wanted) {
  return !choose_file(submission, wanted).is_absent || only_zip(submission).has_value();
}

// Zipping a class's folder wraps the class in one more. That looks like a class of one student,
// until the folder turns out to hold several students' work.
bool holds_class(const ClassFolder& folder, std::string_view wanted) {
  if (is_platform_download(folder, wanted)) return true;
  const auto is_wanted = [&](const FileTree::Entry& entry) {
    return !wanted.empty() && is_version_of(entry.name, wanted);
  };
  if (std::any_of(folder.entries.begin(), folder.entries.end(), is_wanted)) return false;
  std::vector<std::string> notes;
  size_t found = 0;
  for (const Submission& submission : lay_out_class(folder, wanted, notes)) {
    if (has_work(submission, wanted) && ++found == 2) return true;
  }
  return false;
}

ClassFolder unwrapped(ClassFolder outermost, std::string_view wanted) {
  constexpr int most_wrappers = 4;
  const ClassFolder* outer = &outermost;
  ClassFolder inner;
  try {
    for (int depth = 0; depth < most_wrappers; ++depth, outer = &inner) {
      if (outer->entries.size() != 1 || outer->entries[0].kind != FileTree::Entry::Kind::Folder ||
          is_platform_download(*outer, wanted)) {
        break;
      }
      inner = open_class_folder(outer->tree, outer->path + outer->entries[0].name + "/");
      if (holds_class(inner, wanted)) return inner;
    }
  } catch (const UnreadableFile&) {
    return outermost;  // It is one student's, and their row will tell what is wrong.
  }
  return outermost;
}

// The last `count` parts of a submission's path.
std::string path_ending(const Submission& submission, size_t count) {
  std::string path = submission.tree->root() +
                     (submission.uploads.empty() ? submission.folder : submission.uploads[0].path);
  if (path.ends_with('/')) path.pop_back();
  size_t start = path.size();
  for (; count > 0 && start > 0 && start != std::string_view::npos; --count) {
    start = path.rfind('/', start - 1);
  }
  return path.substr(start + 1);
}

// Renames submissions that share an id, as alice/a1.rkt and bob/a1.rkt do, after as much of their
// paths as tells them apart.
void rename_apart(std::span<Submission> clashing) {
  constexpr size_t most_parts = 3;
  for (size_t parts = 1; parts <= most_parts; ++parts) {
    std::set<std::string> endings;
    for (const Submission& submission : clashing) endings.insert(path_ending(submission, parts));
    if (endings.size() < clashing.size()) continue;
    for (Submission& submission : clashing) submission.id = path_ending(submission, parts);
    return;
  }
}

void number_apart(std::span<Submission> clashing) {
  for (size_t index = 1; index < clashing.size(); ++index) {
    clashing[index].id += " (" + std::to_string(index + 1) + ")";
  }
}

// Sorts by id, and calls `resolve` for each run that shares one. Tells whether there was any.
bool resolve_clashes(std::vector<Submission>& submissions, void (*resolve)(std::span<Submission>)) {
  const auto by_id = [](const Submission& a, const Submission& b) { return a.id < b.id; };
  if (!std::is_sorted(submissions.begin(), submissions.end(), by_id)) {
    std::stable_sort(submissions.begin(), submissions.end(), by_id);
  }
  bool found = false;
  for (auto first = submissions.begin(); first != submissions.end();) {
    const auto last = std::find_if(first, submissions.end(),
                                   [&](const Submission& other) { return other.id != first->id; });
    if (last - first > 1) {
      resolve({first, last});
      found = true;
    }
    first = last;
  }
  return found;
}

// Ids are compared as reports will show them.
void make_ids_printable(std::vector<Submission>& submissions) {
  std::string printable;
  for (Submission& submission : submissions) {
    printable.clear();
    append_printable(printable, submission.id);
    submission.id = printable;
  }
}

class Finder {
 public:
  explicit Finder(const ClassRequest& request) : request_(request) {}

  void add_path(const std::string& path) {
    const std::string real = real_path(path);
    struct stat status {};
    if (real.empty() || stat(real.c_str(), &status) != 0) {
      throw GradeError("cannot read " + path + ": " + std::strerror(errno));
    }
    if (!seen_.insert(real).second) return;
    const std::string_view name = base_name(S_ISDIR(status.st_mode) ? real : path);
    if (S_ISDIR(status.st_mode)) {
      add_folder(open_disk(real + "/"), name, path);
    } else if (!S_ISREG(status.st_mode)) {
      throw GradeError(path + " is neither a file nor a folder");
    } else if (is_zip_name(name)) {
      add_folder(open_zip(path, roster_.notes), stem_of(name), path);
    } else {
      add(stem_of(name), disk_, Submission::Layout::NamedFile)
          .uploads.push_back({std::string(name), real});
    }
  }

  Roster finish() {
    make_ids_printable(roster_.submissions);
    bool clashed = resolve_clashes(roster_.submissions, rename_apart);
    if (clashed) make_ids_printable(roster_.submissions);
    while (clashed) clashed = resolve_clashes(roster_.submissions, number_apart);
    return std::move(roster_);
  }

 private:
  Submission& add(std::string_view id, std::shared_ptr<FileTree> tree, Submission::Layout layout) {
    Submission& submission = roster_.submissions.emplace_back();
    submission.id = id;
    submission.tree = std::move(tree);
    submission.layout = layout;
    return submission;
  }

  void add_folder(const std::shared_ptr<FileTree>& tree, std::string_view name,
                  const std::string& shown_path) {
    if (request_.single) {
      add(name, tree, Submission::Layout::Folder);
      return;
    }
    try {
      ClassFolder folder = open_class_folder(tree, "");
      drop_excluded(folder);
      const std::string_view wanted = base_name(request_.wanted);
      add_class(lay_out_class(unwrapped(std::move(folder), wanted), wanted, roster_.notes));
    } catch (const UnreadableFile& cause) {
      throw GradeError("cannot read " + shown_path + ": " + cause.what());
    }
  }

  // The paths are resolved after the folder is listed, as another shard may be making one of them.
  void drop_excluded(ClassFolder& folder) const {
    for (const std::string& excluded : request_.excluded) {
      const std::string path = real_path(excluded);
      if (path + "/" == folder.tree->root()) {
        throw GradeError("reports would be mixed with the submissions in " + excluded +
                         "; choose another folder for --out");
      }
      const std::string_view name = base_name(path);
      if (folder.tree->root() + std::string(name) != path) continue;
      std::erase_if(folder.entries,
                    [&](const FileTree::Entry& entry) { return entry.name == name; });
    }
  }

  void add_class(std::vector<Submission> submissions) {
    if (roster_.submissions.empty()) {
      roster_.submissions = std::move(submissions);  // A second copy of a huge class is not made.
    } else {
      std::move(submissions.begin(), submissions.end(), std::back_inserter(roster_.submissions));
    }
  }

  const ClassRequest& request_;
  std::shared_ptr<FileTree> disk_ = open_disk();
  std::set<std::string> seen_;
  Roster roster_;
};

}  // namespace

Roster find_submissions(const ClassRequest& request) {
  Finder finder(request);
  for (const std::string& path : request.paths) finder.add_path(path);
  Roster roster = finder.finish();
  if (roster.submissions.empty()) {
    std::string message = "there are no submissions in " + request.paths.at(0) +
                          ": a class has a folder or a program for each student";
    if (!roster.notes.empty()) message += "; " + roster.notes[0];
    throw GradeError(message);
  }
  return roster;
}

}  // namespace pupil
