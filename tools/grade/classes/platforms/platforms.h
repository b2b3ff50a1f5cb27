// The names that each platform gives to what is in its downloads.
//
// A reader sees a whole folder at once, since one name alone can often be split in several ways.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/grade/classes/file_tree.h"
#include "tools/grade/provenance.h"
#include "tools/grade/submission.h"

namespace pupil {

struct ClassFolder {
  std::shared_ptr<FileTree> tree;
  std::string path;
  std::vector<FileTree::Entry> entries;  // Sorted by name.
  std::string shown = {};                // What notes call it: empty, or ending with a slash.
};

// What one entry of a download is, and whose.
struct EntryOwner {
  Platform platform = Platform::None;
  std::string id = {};
  std::string student = {};  // Empty when grading is anonymous.
  std::string file = {};     // As the student called it. Empty for a folder.
  Submission::Upload::Kind kind = Submission::Upload::Kind::File;
  uint64_t serial = 0;  // Grows with the time of uploading. 0 if the name does not say.
  Arrival arrival = {};
  std::string doubt = {};  // Why it may be someone else's.
};

// A place for each entry of the folder, which is vacant if its name is not of the platform's kind.
// The list is empty if all would be.
using EntryOwners = std::vector<std::optional<EntryOwner>>;

// `wanted` is the name of the suite's file, or empty.
using ReadOwners = EntryOwners(const ClassFolder& folder, std::string_view wanted);

// "doejane_LATE_4217_990311_a1-2.rkt"
ReadOwners read_canvas;
// "doe_jane4217_question_555_990311_a1.rkt"
ReadOwners read_canvas_quiz;
// "Jane Doe_1234_assignsubmission_file", with "_a1.rkt" after it in a download without folders
ReadOwners read_moodle;
// "101-777 - Jane Doe - Sep 9, 2026 926 PM", with " - a1.rkt" after it in a flat download
ReadOwners read_brightspace;
// "Assignment 1_jdoe_attempt_2026-09-09-21-26-03_a1.rkt"
ReadOwners read_blackboard;
// "jane@example.edu_3_a1.rkt"
ReadOwners read_autolab;

enum class LayoutFit : uint8_t { No, Unsure, Yes };

// Plain names can look like Canvas's, as "lab_2025_17_jane.rkt" does, and to take them so would
// fold students together.
LayoutFit fit_of_canvas(const EntryOwners& owners, std::string_view wanted);

// Applies `read` to the name of each entry that is no folder, or with `folders_too` of each entry.
template <typename Read>
EntryOwners read_each_name(const ClassFolder& folder, bool folders_too, Read read) {
  EntryOwners owners;
  for (size_t index = 0; index < folder.entries.size(); ++index) {
    const FileTree::Entry& entry = folder.entries[index];
    if (entry.kind == FileTree::Entry::Kind::Folder && !folders_too) continue;
    std::optional<EntryOwner> owner = read(std::string_view(entry.name));
    if (!owner) continue;
    owners.resize(folder.entries.size());
    owners[index] = std::move(owner);
  }
  return owners;
}

// Takes digits and the `separator` after them from the start of the text. If they are not there it
// takes nothing, and gives an empty string.
std::string_view take_number(std::string_view& text, std::string_view separator);

// The number that the digits spell, or 0 if it is too large.
uint64_t serial_of(std::string_view digits);

}  // namespace pupil
