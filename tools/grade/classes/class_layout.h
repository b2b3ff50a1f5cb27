// Turns the entries of a class's folder into submissions, by the layout that their names show: a
// platform's, or the plain one that MarkUs shares, with a folder or file for each student.
#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "tools/grade/classes/platforms/platforms.h"
#include "tools/grade/submission.h"

namespace pupil {

// What is known of a class before its folders are looked at.
struct LayoutHints {
  std::string_view wanted;  // The name of the suite's file, or empty.
  std::string_view layout;  // What --layout says, or empty.

  // Whether the user has said that names are no platform's.
  bool is_plain() const { return layout == "plain" || layout == "markus"; }
  // Whether the user has said that each folder holds a class.
  bool is_sections() const { return layout == "sections"; }
  bool names_platform() const { return !layout.empty() && !is_plain() && !is_sections(); }
};

// The choices of --layout.
std::vector<std::string> layout_names();

// Throws UnreadableFile.
ClassFolder open_class_folder(std::shared_ptr<FileTree> tree, std::string path,
                              std::string shown = {});

// These two throw GradeError if the names fit more than one layout.
bool is_platform_download(const ClassFolder& folder, const LayoutHints& hints);

// Every entry but an operating system's litter ends up in a submission or in a line of `notes`.
std::vector<Submission> lay_out_class(const ClassFolder& folder, const LayoutHints& hints,
                                      std::vector<std::string>& notes);

}  // namespace pupil
