#include "tools/grade/classes/discovery.h"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <climits>
#include <cstdlib>
#include <cstring>
#include <iterator>
#include <set>
#include <span>

#include "runtime/io/escape.h"
#include "tools/grade/classes/archives/archive.h"
#include "tools/grade/classes/class_layout.h"
#include "tools/grade/classes/file_names.h"
#include "tools/grade/classes/wrappers.h"

namespace pupil {
namespace {

// Gives an empty string if there is no such file.
std::string real_path(const std::string& path) {
  std::array<char, PATH_MAX> resolved{};
  return realpath(path.c_str(), resolved.data()) != nullptr ? resolved.data() : "";
}

// The last `count` parts of a submission's path.
std::string path_ending(const Submission& submission, size_t count) {
  if (submission.uploads.empty()) return submission.id;
  std::string path = submission.uploads[0].tree->root() + submission.uploads[0].path;
  if (path.ends_with('/')) path.pop_back();
  size_t start = path.size();
  for (; count > 0 && start > 0 && start != std::string_view::npos; --count) {
    start = path.rfind('/', start - 1);
  }
  return path.substr(start + 1);
}

void change_id(Submission& submission, std::string id) {
  if (submission.origin.platform != Platform::None) {
    submission.review.flag(Doubt::Choice, "another student has the id " + submission.id + " too");
  }
  submission.id = std::move(id);
}

// Renames submissions that share an id, as alice/a1.rkt and bob/a1.rkt do, after as much of their
// paths as tells them apart.
void rename_apart(std::span<Submission> clashing) {
  constexpr size_t most_parts = 3;
  for (size_t parts = 1; parts <= most_parts; ++parts) {
    std::set<std::string> endings;
    for (const Submission& submission : clashing) endings.insert(path_ending(submission, parts));
    if (endings.size() < clashing.size()) continue;
    for (Submission& submission : clashing) change_id(submission, path_ending(submission, parts));
    return;
  }
}

void number_apart(std::span<Submission> clashing) {
  for (size_t index = 1; index < clashing.size(); ++index) {
    change_id(clashing[index], clashing[index].id + " (" + std::to_string(index + 1) + ")");
  }
}

void sort_by_id(std::vector<Submission>& submissions) {
  const auto by_id = [](const Submission& a, const Submission& b) { return a.id < b.id; };
  if (!std::is_sorted(submissions.begin(), submissions.end(), by_id)) {
    std::stable_sort(submissions.begin(), submissions.end(), by_id);
  }
}

// A student who is in two downloads from one platform gets one submission, with all the uploads.
void join_downloads(std::vector<Submission>& submissions) {
  sort_by_id(submissions);
  const auto join = [](Submission& first, const Submission& second) {
    if (first.id != second.id || first.name != second.name ||
        first.origin.platform != second.origin.platform ||
        first.origin.platform == Platform::None) {
      return false;
    }
    first.uploads.insert(first.uploads.end(), second.uploads.begin(), second.uploads.end());
    first.review.include(second.review);
    return true;
  };
  size_t kept = 0;
  for (size_t index = 0; index < submissions.size(); ++index) {
    if (kept > 0 && join(submissions[kept - 1], submissions[index])) continue;
    if (kept != index) submissions[kept] = std::move(submissions[index]);
    ++kept;
  }
  submissions.resize(kept);
}

// Sorts by id, and calls `resolve` for each run that shares one. Tells whether there was any.
bool resolve_clashes(std::vector<Submission>& submissions, void (*resolve)(std::span<Submission>)) {
  sort_by_id(submissions);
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
  explicit Finder(const ClassRequest& request)
      : request_(request), hints_{base_name(request.wanted), request.layout} {}

  void add_path(const std::string& path) {
    const std::string real = real_path(path);
    struct stat status {};
    if (real.empty() || stat(real.c_str(), &status) != 0) {
      throw GradeError("cannot read " + path + ": " + std::strerror(errno));
    }
    if (!seen_.insert(real).second) return;
    const std::string_view name = base_name(S_ISDIR(status.st_mode) ? real : path);
    if (S_ISDIR(status.st_mode)) {
      add_folder(open_disk(real + "/", hidden_in(real + "/")), name, path);
    } else if (!S_ISREG(status.st_mode)) {
      throw GradeError(path + " is neither a file nor a folder");
    } else if (is_archive_name(name)) {
      const auto archive = open_archive(ArchiveBytes::in_file(path), path);
      if (!request_.single) archive->require_readable();
      found_.notes.insert(found_.notes.end(), archive->notes().begin(), archive->notes().end());
      add_folder(archive, stem_of(name), path);
    } else {
      add(stem_of(name), {std::string(name), real, disk_}).naming = Submission::Naming::Any;
    }
  }

  FoundClass finish() {
    join_downloads(found_.submissions);
    make_ids_printable(found_.submissions);
    bool clashed = resolve_clashes(found_.submissions, rename_apart);
    if (clashed) make_ids_printable(found_.submissions);
    while (clashed) clashed = resolve_clashes(found_.submissions, number_apart);
    return std::move(found_);
  }

 private:
  Submission& add(std::string_view id, Submission::Upload upload) {
    Submission& submission = found_.submissions.emplace_back();
    submission.id = id;
    submission.uploads.push_back(std::move(upload));
    return submission;
  }

  // MarkUs puts the instructor's folder among the student's files, and lets no tester move it.
  std::vector<std::string> hidden_in(const std::string& root) const {
    std::vector<std::string> hidden;
    if (!request_.single) return hidden;
    for (const std::string& file : request_.suite_files) {
      const std::string path = real_path(file);
      if (!path.starts_with(root)) continue;
      std::string top = path.substr(root.size(), path.find('/', root.size()) - root.size());
      if (top != hints_.wanted) hidden.push_back(std::move(top));
    }
    return hidden;
  }

  void add_folder(const std::shared_ptr<FileTree>& tree, std::string_view name,
                  const std::string& shown_path) {
    if (request_.single) {
      add(name, {"", "", tree, /*is_folder=*/true});
      return;
    }
    try {
      ClassFolder top = open_class_folder(tree, "");
      drop_excluded(top);
      for (const ClassFolder& folder : unwrap_class(std::move(top), hints_, found_.notes)) {
        if (hints_.names_platform() && !is_platform_download(folder, hints_)) {
          throw GradeError("no name in " + shown_path + " fits --layout " + request_.layout);
        }
        add_class(lay_out_class(folder, hints_, found_.notes));
      }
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
    if (found_.submissions.empty()) {
      found_.submissions = std::move(submissions);  // A second copy of a huge class is not made.
    } else {
      std::move(submissions.begin(), submissions.end(), std::back_inserter(found_.submissions));
    }
  }

  const ClassRequest& request_;
  LayoutHints hints_;
  std::shared_ptr<FileTree> disk_ = open_disk();
  std::set<std::string> seen_;
  FoundClass found_;
};

}  // namespace

FoundClass find_submissions(const ClassRequest& request) {
  Finder finder(request);
  for (const std::string& path : request.paths) finder.add_path(path);
  FoundClass found = finder.finish();
  if (found.submissions.empty()) {
    std::string message = "there are no submissions in " + request.paths.at(0) +
                          ": a class has a folder or a program for each student";
    if (!found.notes.empty()) message += "; " + found.notes[0];
    throw GradeError(message);
  }
  return found;
}

}  // namespace pupil
