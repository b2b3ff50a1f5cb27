#include "tools/grade/classes/class_layout.h"

#include <algorithm>
#include <map>
#include <set>
#include <unordered_map>

#include "runtime/limits.h"
#include "tools/grade/classes/file_names.h"
#include "tools/grade/classes/gradescope_metadata.h"
#include "tools/grade/classes/platform_names.h"

namespace pupil {
namespace {

using Entry = FileTree::Entry;
using Layout = Submission::Layout;

constexpr std::string_view gradescope_metadata = "submission_metadata.yml";
constexpr std::string_view gradescope_prefix = "submission_";

bool is_gradescope(const ClassFolder& folder) {
  return std::any_of(folder.entries.begin(), folder.entries.end(), [](const Entry& entry) {
    return entry.name == gradescope_metadata || entry.name == "submission_metadata.csv";
  });
}

// A plain class can have names that look like Canvas's, such as "lab_2025_17_jane.rkt". Taking it
// for Canvas's would fold its students together, and so few ids for so many programs give that
// away.
bool is_canvas(const ClassFolder& folder, std::string_view wanted) {
  std::set<std::string_view> ids;
  size_t uploads = 0;
  size_t programs = 0;
  for (const Entry& entry : folder.entries) {
    if (entry.kind == Entry::Kind::Folder) continue;
    if (const auto parsed = parse_canvas_name(entry.name, wanted)) {
      if (!wanted.empty() && is_version_of(parsed->file, wanted)) return true;
      ids.insert(parsed->id);
      ++uploads;
      if (is_program(kind_of_file(parsed->file))) ++programs;
    }
  }
  return 2 * uploads > folder.entries.size() && 2 * ids.size() > programs;
}

class ClassBuilder {
 public:
  ClassBuilder(const ClassFolder& folder, std::string_view wanted, std::vector<std::string>& notes)
      : folder_(folder),
        wanted_(wanted),
        notes_(notes),
        is_canvas_(is_canvas(folder, wanted)),
        is_gradescope_(is_gradescope(folder)) {}

  std::vector<Submission> build() {
    submissions_.reserve(folder_.entries.size());
    if (is_gradescope_) read_submitters();
    for (const Entry& entry : folder_.entries) {
      if (!add_gradescope(entry) && !add_canvas_or_moodle(entry)) add_plain(entry);
    }
    // A student whose folder is not in the export still gets a row.
    for (const auto& [folder, names] : submitters_) {
      if (folder.starts_with(gradescope_prefix)) {
        add(folder.substr(gradescope_prefix.size()), Layout::Uploads).name = names;
      }
    }
    return std::move(submissions_);
  }

 private:
  Submission& add(std::string id, Layout layout) {
    Submission& submission = submissions_.emplace_back();
    submission.id = std::move(id);
    submission.tree = folder_.tree;
    submission.layout = layout;
    return submission;
  }

  // Gives the submission that gathers the entries of the student with this platform's id.
  Submission& uploads_of(std::string_view id) {
    const auto [place, is_new] = places_.try_emplace(id, submissions_.size());
    return is_new ? add(std::string(id), Layout::Uploads) : submissions_[place->second];
  }

  // The same for files that share a stem. Entries come sorted, so an earlier one was met just now.
  Submission& loose_files_of(std::string_view stem) {
    for (auto earlier = submissions_.rbegin();
         earlier != submissions_.rend() && earlier->id.starts_with(stem); ++earlier) {
      if (earlier->id == stem && earlier->layout == Layout::LooseFile) return *earlier;
    }
    return add(std::string(stem), Layout::LooseFile);
  }

  void use_folder(Submission& submission, const Entry& entry) const {
    submission.layout = Layout::Folder;
    submission.folder = folder_.path + entry.name + "/";
  }

  void read_submitters() {
    std::string yaml;
    try {
      folder_.tree->read(folder_.path + std::string(gradescope_metadata), limits::zip_bytes, yaml);
      auto submitters = read_gradescope_submitters(yaml);
      if (!submitters) throw UnreadableFile("it is not valid YAML in UTF-8");
      submitters_ = std::move(*submitters);
    } catch (const UnreadableFile& cause) {
      notes_.push_back("students' names are left out, as " + std::string(gradescope_metadata) +
                       " cannot be read: " + cause.what());
    }
  }

  bool add_gradescope(const Entry& entry) {
    if (!is_gradescope_ || !entry.name.starts_with(gradescope_prefix)) return false;
    if (entry.kind != Entry::Kind::Folder) return stem_of(entry.name) == "submission_metadata";
    Submission& submission = add(entry.name.substr(gradescope_prefix.size()), Layout::Folder);
    use_folder(submission, entry);
    if (auto names = submitters_.extract(entry.name)) submission.name = std::move(names.mapped());
    return true;
  }

  bool add_canvas_or_moodle(const Entry& entry) {
    const bool is_folder = entry.kind == Entry::Kind::Folder;
    std::optional<PlatformName> parsed = parse_moodle_name(entry.name);
    if (!parsed && is_canvas_ && !is_folder) parsed = parse_canvas_name(entry.name, wanted_);
    if (!parsed) return false;
    Submission& submission = uploads_of(parsed->id);
    submission.name = parsed->student;
    if (!is_folder) {
      submission.uploads.push_back(
          {std::string(parsed->file), folder_.path + entry.name, parsed->serial});
    } else if (parsed->is_upload || submission.folder.empty()) {
      use_folder(submission, entry);
    }
    return true;
  }

  void add_plain(const Entry& entry) {
    const FileKind kind = kind_of_file(entry.name);
    if (entry.kind == Entry::Kind::Folder) {
      use_folder(add(entry.name, Layout::Folder), entry);
    } else if (kind == FileKind::Backup) {
      return;
    } else if (entry.kind != Entry::Kind::Special && kind != FileKind::Other) {
      loose_files_of(stem_of(entry.name))
          .uploads.push_back({entry.name, folder_.path + entry.name});
    } else if (entry.kind == Entry::Kind::Link) {
      // It may stand for a student's folder. Reading it fails, and the row tells why.
      add(entry.name, Layout::NamedFile).uploads.push_back({entry.name, folder_.path + entry.name});
    } else {
      notes_.push_back("skipped " + entry.name + ", which is neither a folder nor a program");
    }
  }

  const ClassFolder& folder_;
  std::string_view wanted_;
  std::vector<std::string>& notes_;
  bool is_canvas_;
  bool is_gradescope_;
  std::map<std::string, std::string> submitters_;        // Of the Gradescope folders not yet met.
  std::unordered_map<std::string_view, size_t> places_;  // In submissions_, by the platform's id.
  std::vector<Submission> submissions_;
};

}  // namespace

ClassFolder open_class_folder(std::shared_ptr<FileTree> tree, std::string path) {
  std::vector<Entry> entries = tree->list(path);
  std::erase_if(entries,
                [](const Entry& entry) { return kind_of_file(entry.name) == FileKind::Litter; });
  std::sort(entries.begin(), entries.end(),
            [](const Entry& a, const Entry& b) { return a.name < b.name; });
  return {std::move(tree), std::move(path), std::move(entries)};
}

bool is_platform_download(const ClassFolder& folder, std::string_view wanted) {
  return is_gradescope(folder) || is_canvas(folder, wanted) ||
         std::any_of(folder.entries.begin(), folder.entries.end(),
                     [](const Entry& entry) { return parse_moodle_name(entry.name).has_value(); });
}

std::vector<Submission> lay_out_class(const ClassFolder& folder, std::string_view wanted,
                                      std::vector<std::string>& notes) {
  return ClassBuilder(folder, wanted, notes).build();
}

}  // namespace pupil
