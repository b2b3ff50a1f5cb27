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
#include "tools/grade/origin.h"
#include "tools/grade/submission.h"

namespace pupil {

struct ClassFolder {
  std::shared_ptr<FileTree> tree;
  std::string path;
  std::vector<FileTree::Entry> entries;  // Sorted by name.
  std::string shown = {};                // What notes call it: empty, or ending with a slash.
};

// What one entry of a download is, and whose.
struct Claim {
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
using Claims = std::vector<std::optional<Claim>>;

// `wanted` is the name of the suite's file, or empty.
using ReadClaims = Claims(const ClassFolder& folder, std::string_view wanted);

// "doejane_LATE_4217_990311_a1-2.rkt"
ReadClaims read_canvas;
// "doe_jane4217_question_555_990311_a1.rkt"
ReadClaims read_canvas_quiz;
// "Jane Doe_1234_assignsubmission_file", with "_a1.rkt" after it in a download without folders
ReadClaims read_moodle;
// "101-777 - Jane Doe - Sep 9, 2026 926 PM", with " - a1.rkt" after it in a flat download
ReadClaims read_brightspace;
// "Assignment 1_jdoe_attempt_2026-09-09-21-26-03_a1.rkt"
ReadClaims read_blackboard;
// "jane@example.edu_3_a1.rkt"
ReadClaims read_autolab;

enum class Fit : uint8_t { No, Unsure, Yes };

// Plain names can look like Canvas's, as "lab_2025_17_jane.rkt" does, and to take them so would fold
// students together.
Fit fit_of_canvas(const Claims& claims, std::string_view wanted);

// Applies `read` to the name of each entry that is no folder, or with `folders_too` of each entry.
template <typename Read>
Claims read_each_name(const ClassFolder& folder, bool folders_too, Read read) {
  Claims claims;
  for (size_t index = 0; index < folder.entries.size(); ++index) {
    const FileTree::Entry& entry = folder.entries[index];
    if (entry.kind == FileTree::Entry::Kind::Folder && !folders_too) continue;
    std::optional<Claim> claim = read(std::string_view(entry.name));
    if (!claim) continue;
    claims.resize(folder.entries.size());
    claims[index] = std::move(claim);
  }
  return claims;
}

// Takes digits and the `separator` after them from the start of the text. If they are not there it
// takes nothing, and gives an empty string.
std::string_view take_number(std::string_view& text, std::string_view separator);

// The number that the digits spell, or 0 if it is too large.
uint64_t serial_of(std::string_view digits);

}  // namespace pupil
