#include "tools/grade/classes/wrappers.h"

#include <algorithm>
#include <iterator>
#include <optional>
#include <set>

#include "runtime/limits.h"
#include "tools/grade/classes/archives/archive.h"
#include "tools/grade/classes/file_choice.h"
#include "tools/grade/classes/file_names.h"

namespace pupil {
namespace {

constexpr int most_wrappers = 4;
// More folders than this are students, and nobody need look inside them to know it.
constexpr size_t most_sections = 64;

bool is_container(const FileTree::Entry& entry) {
  const FileKind kind = kind_of_file(entry.name);
  if (entry.kind == FileTree::Entry::Kind::Folder) return kind != FileKind::Litter;
  return entry.kind == FileTree::Entry::Kind::File && kind == FileKind::Archive;
}

size_t count_containers(const ClassFolder& folder) {
  return static_cast<size_t>(
      std::count_if(folder.entries.begin(), folder.entries.end(), is_container));
}

// "L01", "LEC0101", "Section B", "lab_3".
bool is_section_name(std::string_view name) {
  const std::string folded = fold_name(stem_of(name));
  for (const std::string_view word :
       {"l", "lec", "lecture", "lab", "tut", "tutorial", "sec", "section"}) {
    if (!folded.starts_with(word)) continue;
    std::string_view label = std::string_view(folded).substr(word.size());
    const bool is_set_apart = label.find_first_of(" _-") == 0;
    if (is_set_apart) label.remove_prefix(1);
    if ((is_number(label) && label.size() <= 4) ||
        (label.size() == 1 && (is_set_apart || word == "section"))) {
      return true;
    }
  }
  return false;
}

struct Depth {
  int levels = 0;
  // Whether each folder above was alone in its own. If not, this may be the inside of one student's
  // work, whose shape must not stop the class from being graded.
  bool holds_everything = true;
};

// A folder or an archive, and what it would hold if it were a wrapper.
struct Candidate {
  std::string name;
  std::vector<ClassFolder> classes = {};  // Empty if it cannot be read.
  std::vector<std::string> notes = {};
  bool has_own_work = false;  // Whether the suite's file lies at its top.
  bool is_download = false;
  std::vector<std::string> students = {};  // The first ids that have work.
  bool has_student_folders = false;
  std::string obstacle = {};  // Why it cannot be read.

  bool holds_work() const { return !students.empty(); }
  bool holds_several() const { return is_download || students.size() > 1; }
};

class Unwrapper {
 public:
  explicit Unwrapper(const LayoutHints& hints) : hints_(hints) {}

  std::vector<ClassFolder> unwrap(ClassFolder folder, Depth depth,
                                  std::vector<std::string>& notes) const {
    std::vector<ClassFolder> classes;
    std::vector<Candidate> candidates;
    if (depth.levels < most_wrappers && may_be_wrapping(folder, depth)) {
      candidates = examine_all(folder, depth);
    }
    if (!are_wrappers(folder, candidates, depth)) {
      classes.push_back(std::move(folder));
      return classes;
    }
    for (Candidate& candidate : candidates) {
      if (!candidate.obstacle.empty()) throw GradeError(candidate.obstacle);
      if (!candidate.holds_work()) continue;
      std::move(candidate.classes.begin(), candidate.classes.end(), std::back_inserter(classes));
      std::move(candidate.notes.begin(), candidate.notes.end(), std::back_inserter(notes));
      std::erase_if(folder.entries,
                    [&](const auto& entry) { return entry.name == candidate.name; });
    }
    for (const FileTree::Entry& entry : folder.entries) {
      if (is_system_litter(entry.name)) continue;
      notes.push_back("skipped " + folder.shown + entry.name + ", which lies outside the class");
    }
    return classes;
  }

 private:
  bool may_be_wrapping(const ClassFolder& folder, Depth depth) const {
    const size_t count = count_containers(folder);
    if (count == 0 || (count > 1 && hints_.is_plain())) return false;
    if (count > most_sections && !(hints_.is_sections() && depth.holds_everything)) return false;
    return !is_platform_download(folder, hints_);
  }

  // Gives none as soon as one of several is plainly a student.
  std::vector<Candidate> examine_all(const ClassFolder& folder, Depth depth) const {
    const Depth inner{depth.levels + 1, depth.holds_everything && count_containers(folder) == 1};
    std::vector<Candidate> candidates;
    for (const FileTree::Entry& entry : folder.entries) {
      if (!is_container(entry)) continue;
      candidates.push_back(examine(folder, entry, inner));
      if (candidates.back().has_own_work) return {};
    }
    return candidates;
  }

  Candidate examine(const ClassFolder& outer, const FileTree::Entry& entry, Depth depth) const {
    Candidate candidate{entry.name};
    std::optional<ClassFolder> folder = enter(outer, entry, candidate);
    if (!folder) return candidate;
    const bool has_wanted =
        !hints_.wanted.empty() &&
        std::any_of(folder->entries.begin(), folder->entries.end(),
                    [&](const auto& inner) { return is_version_of(inner.name, hints_.wanted); });
    if (!has_wanted || is_platform_download(*folder, hints_)) {
      candidate.classes = unwrap(std::move(*folder), depth, candidate.notes);
    }
    for (const ClassFolder& inner : candidate.classes) count_students(inner, candidate);
    // The starter file may lie in a download, and a file from a download in a student's folder.
    candidate.has_own_work =
        has_wanted && (!candidate.is_download || candidate.students.size() < 3);
    return candidate;
  }

  static std::optional<ClassFolder> enter(const ClassFolder& outer, const FileTree::Entry& entry,
                                          Candidate& candidate) {
    const std::string path = outer.path + entry.name;
    const std::string shown = outer.shown + entry.name;
    try {
      if (entry.kind == FileTree::Entry::Kind::Folder) {
        return open_class_folder(outer.tree, path + "/", shown + "/");
      }
      const auto archive =
          open_archive_in(*outer.tree, path, limits::zip_bytes, outer.tree->root() + path);
      archive->require_readable();
      candidate.notes = archive->notes();
      return open_class_folder(archive, "", shown + "/");
    } catch (const UnreadableFile& cause) {
      candidate.obstacle = "cannot read " + shown + ": " + cause.what();
    } catch (const GradeError& cause) {
      candidate.obstacle = cause.what();
    }
    return std::nullopt;
  }

  void count_students(const ClassFolder& folder, Candidate& candidate) const {
    constexpr size_t enough = 100;
    std::vector<std::string> unheard_notes;
    for (const Submission& submission : lay_out_class(folder, hints_, unheard_notes)) {
      if (candidate.students.size() == enough) return;
      const bool is_upload = submission.origin.platform != Platform::None;
      if (!has_work(submission, is_upload ? "" : hints_.wanted)) continue;
      candidate.students.push_back(submission.id);
      candidate.is_download = candidate.is_download || is_upload;
      if (is_upload || submission.uploads[0].is_folder ||
          is_archive_name(submission.uploads[0].name)) {
        candidate.has_student_folders = true;
      }
    }
  }

  bool are_wrappers(const ClassFolder& folder, const std::vector<Candidate>& candidates,
                    Depth depth) const {
    std::vector<const Candidate*> holders;
    size_t inside = 0;
    for (const Candidate& candidate : candidates) {
      if (candidate.holds_work()) holders.push_back(&candidate);
      inside += candidate.students.size();
    }
    if (holders.empty()) return false;
    if (hints_.is_sections() && depth.holds_everything && holders.size() > 1) return true;
    // These would be skipped as lying beside the class, and may well be students.
    const size_t outside = candidates.size() - holders.size() +
                           static_cast<size_t>(std::count_if(
                               folder.entries.begin(), folder.entries.end(), [](const auto& entry) {
                                 return is_program(kind_of_file(entry.name));
                               }));
    const auto all = [&](auto test) { return std::all_of(holders.begin(), holders.end(), test); };
    if (all([](const Candidate* one) { return one->is_download; })) return inside >= outside;
    if (inside <= outside) return false;
    if (holders.size() == 1) return holders[0]->holds_several();
    if (!have_different_students(holders)) return false;
    if (all([](const Candidate* one) { return is_section_name(one->name); })) return true;
    if (!all([](const Candidate* one) { return one->has_student_folders; })) return false;
    const auto holds_several = [](const Candidate* one) { return one->holds_several(); };
    if (all(holds_several)) return true;
    const auto found = std::find_if(holders.begin(), holders.end(), holds_several);
    if (found == holders.end() || !depth.holds_everything) return false;
    throw GradeError(folder.shown + (*found)->name +
                     " may be one student's work, or a section with several students; say which "
                     "with --layout plain or --layout sections");
  }

  // Students tend to call their own subfolders alike, and no student is in two sections.
  static bool have_different_students(const std::vector<const Candidate*>& holders) {
    std::set<std::string_view> seen;
    size_t count = 0;
    for (const Candidate* holder : holders) {
      seen.insert(holder->students.begin(), holder->students.end());
      count += holder->students.size();
    }
    return 4 * seen.size() > 3 * count;
  }

  const LayoutHints& hints_;
};

}  // namespace

std::vector<ClassFolder> unwrap_class(ClassFolder top, const LayoutHints& hints,
                                      std::vector<std::string>& notes) {
  return Unwrapper(hints).unwrap(std::move(top), {}, notes);
}

}  // namespace pupil
