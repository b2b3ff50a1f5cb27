// Turns the entries of a class's folder into submissions, by the layout that they show: Canvas's,
// Moodle's, Gradescope's, or the plain one that MarkUs shares, with a folder or file for each
// student.
#pragma once

#include <memory>
#include <string>
#include <vector>

#include "tools/grade/classes/file_tree.h"
#include "tools/grade/submission.h"

namespace pupil {

struct ClassFolder {
  std::shared_ptr<FileTree> tree;
  std::string path;
  std::vector<FileTree::Entry> entries;  // Sorted by name, without litter.
};

// Throws UnreadableFile.
ClassFolder open_class_folder(std::shared_ptr<FileTree> tree, std::string path);

// Whether the folder is a Canvas, Moodle or Gradescope download. `wanted` is the suite's file.
bool is_platform_download(const ClassFolder& folder, std::string_view wanted);

// Every entry but an editor's backup ends up in a submission or in a line of `notes`.
std::vector<Submission> lay_out_class(const ClassFolder& folder, std::string_view wanted,
                                      std::vector<std::string>& notes);

}  // namespace pupil
