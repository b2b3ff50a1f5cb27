#include "tools/grade/classes/class_layout.h"

#include <algorithm>
#include <map>
#include <unordered_map>

#include "runtime/limits.h"
#include "tools/grade/classes/file_names.h"
#include "tools/grade/classes/platforms/gradescope_metadata.h"

namespace pupil {
namespace {

using Entry = FileTree::Entry;
using Upload = Submission::Upload;

struct NamedLayout {
  std::string_view name;
  ReadOwners* read;
};

// Canvas comes last, as its names have the least to set them apart.
constexpr NamedLayout named_layouts[] = {
    {"moodle", read_moodle},         {"brightspace", read_brightspace},
    {"blackboard", read_blackboard}, {"canvas-quiz", read_canvas_quiz},
    {"autolab", read_autolab},       {"canvas", read_canvas},
};

constexpr std::string_view gradescope_metadata = "submission_metadata.yml";
constexpr std::string_view gradescope_prefix = "submission_";

bool is_gradescope(const ClassFolder& folder, const LayoutHints& hints) {
  if (hints.is_plain() || (hints.names_platform() && hints.layout != "gradescope")) return false;
  return std::any_of(folder.entries.begin(), folder.entries.end(), [&](const Entry& entry) {
    return entry.name == gradescope_metadata || entry.name == "submission_metadata.csv" ||
           (hints.names_platform() && entry.name.starts_with(gradescope_prefix));
  });
}

std::ptrdiff_t count_owners(const EntryOwners& owners) {
  return std::count_if(owners.begin(), owners.end(),
                       [](const std::optional<EntryOwner>& owner) { return owner.has_value(); });
}

bool fits_canvas(const ClassFolder& folder, const EntryOwners& owners, std::string_view wanted) {
  const LayoutFit fit = fit_of_canvas(owners, wanted);
  if (fit != LayoutFit::Unsure) return fit == LayoutFit::Yes;
  const auto first = std::find_if(owners.begin(), owners.end(),
                                  [](const auto& owner) { return owner.has_value(); });
  throw GradeError("names such as " + folder.shown +
                   folder.entries[static_cast<size_t>(first - owners.begin())].name +
                   " may be from Canvas, or each may be a student of its own; say which with "
                   "--layout canvas or --layout plain");
}

// A student can call a file anything, even as another platform would. So the layout that fits the
// most names reads them first, and the others get only what it leaves.
EntryOwners read_owners(const ClassFolder& folder, const LayoutHints& hints) {
  if (hints.is_plain()) return {};
  std::vector<std::pair<const NamedLayout*, EntryOwners>> readings;
  for (const NamedLayout& layout : named_layouts) {
    if (hints.names_platform() && hints.layout != layout.name) continue;
    EntryOwners owners = layout.read(folder, hints.wanted);
    if (count_owners(owners) > 0) readings.emplace_back(&layout, std::move(owners));
  }
  std::stable_sort(readings.begin(), readings.end(), [](const auto& a, const auto& b) {
    return count_owners(a.second) > count_owners(b.second);
  });
  EntryOwners all;
  for (auto& [layout, owners] : readings) {
    for (size_t index = 0; index < all.size(); ++index) {
      if (all[index]) owners[index].reset();
    }
    const bool needs_fit = layout->name == "canvas" && !hints.names_platform();
    if (needs_fit && !fits_canvas(folder, owners, hints.wanted)) continue;
    all.resize(owners.size());
    for (size_t index = 0; index < all.size(); ++index) {
      if (owners[index]) all[index] = std::move(owners[index]);
    }
  }
  return all;
}

class ClassBuilder {
 public:
  ClassBuilder(const ClassFolder& folder, const LayoutHints& hints, std::vector<std::string>& notes)
      : folder_(folder),
        notes_(notes),
        is_gradescope_(is_gradescope(folder, hints)),
        owners_(read_owners(folder, hints)) {}

  std::vector<Submission> build() {
    submissions_.reserve(folder_.entries.size());
    if (is_gradescope_) read_metadata();
    for (size_t index = 0; index < folder_.entries.size(); ++index) {
      const Entry& entry = folder_.entries[index];
      if (!owners_.empty() && owners_[index]) {
        add_owned(entry, *owners_[index]);
      } else if (!add_gradescope(entry)) {
        add_plain(entry);
      }
    }
    // A student whose folder is not in the export still gets a row.
    for (auto& [folder, origin] : origins_) {
      if (folder.starts_with(gradescope_prefix)) add_submitters(folder, std::move(origin));
    }
    return std::move(submissions_);
  }

 private:
  Submission& add(std::string id, Submission::Naming naming = Submission::Naming::AsAsked) {
    Submission& submission = submissions_.emplace_back();
    submission.id = std::move(id);
    submission.naming = naming;
    return submission;
  }

  Upload& add_upload(Submission& submission, const Entry& entry) const {
    Upload& upload = submission.uploads.emplace_back();
    upload.tree = folder_.tree;
    upload.path = folder_.path + entry.name;
    upload.is_folder = entry.kind == Entry::Kind::Folder;
    if (upload.is_folder) {
      upload.path += '/';
    } else {
      upload.name = entry.name;
    }
    return upload;
  }

  void skip(const Entry& entry, std::string_view reason) {
    notes_.push_back("skipped " + folder_.shown + entry.name + ", which is " + std::string(reason));
  }

  void read_metadata() {
    std::string yaml;
    try {
      folder_.tree->read(folder_.path + std::string(gradescope_metadata), limits::zip_bytes, yaml);
      auto origins = read_gradescope_metadata(yaml);
      if (!origins) throw UnreadableFile("it is not valid YAML in UTF-8");
      origins_ = std::move(*origins);
    } catch (const UnreadableFile& cause) {
      notes_.push_back("students' names are left out, as " + std::string(gradescope_metadata) +
                       " cannot be read: " + cause.what());
    }
  }

  Submission& add_submitters(const std::string& folder, Provenance origin) {
    Submission& submission = add(folder.substr(gradescope_prefix.size()));
    submission.name = describe_submitters(origin);
    submission.origin = std::move(origin);
    submission.origin.platform = Platform::Gradescope;
    return submission;
  }

  bool add_gradescope(const Entry& entry) {
    if (!is_gradescope_ || !entry.name.starts_with(gradescope_prefix)) return false;
    if (entry.kind != Entry::Kind::Folder) return entry.name == gradescope_metadata;
    auto listed = origins_.extract(entry.name);
    add_upload(add_submitters(entry.name, listed ? std::move(listed.mapped()) : Provenance()),
               entry);
    return true;
  }

  // Two names are two students, even under one id.
  void add_owned(const Entry& entry, const EntryOwner& owner) {
    const auto [place, is_new] = places_.try_emplace(
        std::string(platform_name(owner.platform)) + '/' + owner.id + '/' + owner.student,
        submissions_.size());
    Submission& submission = is_new ? add(owner.id) : submissions_[place->second];
    submission.name = owner.student;
    submission.origin.platform = owner.platform;
    if (!owner.doubt.empty()) submission.review.flag(Doubt::Choice, owner.doubt);
    Upload& upload = add_upload(submission, entry);
    if (!upload.is_folder && !owner.file.empty()) upload.name = owner.file;
    upload.kind = owner.kind;
    upload.serial = owner.serial;
    upload.arrival = owner.arrival;
  }

  // Gives the submission of the files that share a stem. Entries come sorted, so an earlier one was
  // met just now.
  Submission& loose_files_of(std::string_view stem) {
    for (auto earlier = submissions_.rbegin();
         earlier != submissions_.rend() && earlier->id.starts_with(stem); ++earlier) {
      if (earlier->id == stem && earlier->naming == Submission::Naming::AfterStudent) {
        return *earlier;
      }
    }
    return add(std::string(stem), Submission::Naming::AfterStudent);
  }

  void add_plain(const Entry& entry) {
    const FileKind kind = kind_of_file(entry.name);
    if (kind == FileKind::Litter) {
      if (!is_system_litter(entry.name)) skip(entry, "hidden");
    } else if (entry.kind == Entry::Kind::Folder) {
      add_upload(add(entry.name), entry);
    } else if (kind == FileKind::Backup) {
      skip(entry, describe_file(entry.name));
    } else if (entry.name == "index.html" && !owners_.empty()) {
      skip(entry, "the download's own page");
    } else if (entry.kind != Entry::Kind::Special && kind != FileKind::Other) {
      add_upload(loose_files_of(stem_of(entry.name)), entry);
    } else if (entry.kind == Entry::Kind::Link) {
      // It may stand for a student's folder. Reading it fails, and the row tells why.
      add_upload(add(entry.name, Submission::Naming::Any), entry);
    } else {
      skip(entry, "neither a folder nor a program");
    }
  }

  const ClassFolder& folder_;
  std::vector<std::string>& notes_;
  bool is_gradescope_;
  EntryOwners owners_;
  std::map<std::string, Provenance> origins_;       // Of the Gradescope folders not yet met.
  std::unordered_map<std::string, size_t> places_;  // In submissions_, by platform, id and name.
  std::vector<Submission> submissions_;
};

}  // namespace

std::vector<std::string> layout_names() {
  std::vector<std::string> names = {"plain", "markus", "sections", "gradescope"};
  for (const NamedLayout& layout : named_layouts) names.emplace_back(layout.name);
  std::sort(names.begin(), names.end());
  return names;
}

ClassFolder open_class_folder(std::shared_ptr<FileTree> tree, std::string path, std::string shown) {
  std::vector<Entry> entries = tree->list(path);
  std::sort(entries.begin(), entries.end(),
            [](const Entry& a, const Entry& b) { return a.name < b.name; });
  return {std::move(tree), std::move(path), std::move(entries), std::move(shown)};
}

bool is_platform_download(const ClassFolder& folder, const LayoutHints& hints) {
  return is_gradescope(folder, hints) || !read_owners(folder, hints).empty();
}

std::vector<Submission> lay_out_class(const ClassFolder& folder, const LayoutHints& hints,
                                      std::vector<std::string>& notes) {
  return ClassBuilder(folder, hints, notes).build();
}

}  // namespace pupil
