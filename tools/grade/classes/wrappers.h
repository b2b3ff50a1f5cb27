// Finds a class inside what people wrap around it: an extra folder, another archive, or a folder
// for each section or download.
//
// A wrapper looks like a student with several programs in subfolders. The difference is that a
// wrapper has no work of its own, and no neighbour that is plainly a student.
#pragma once

#include <string>
#include <vector>

#include "tools/grade/classes/class_layout.h"

namespace pupil {

// Gives the folders whose entries are students: usually just `top`. What lies beside a wrapper gets
// a line in `notes`. Throws GradeError where the folders could be either students or sections.
std::vector<ClassFolder> unwrap_class(ClassFolder top, const LayoutHints& hints,
                                      std::vector<std::string>& notes);

}  // namespace pupil
