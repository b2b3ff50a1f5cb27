// The files of one submission: those in its folders, its loose uploads, and those in its archives.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "tools/grade/submission.h"

namespace pupil {

struct FileList {
  std::vector<Submission::Upload> files;  // Sorted by name, and then in the order of uploading.
  bool is_whole = true;                   // False if some folder was not searched.
  std::string obstacle;                   // Why an archive could not be opened, if one could not.
};

// Every file but litter. A folder that has a version of `nearest` is not searched further down, so
// that a1.rkt wins over old/a1.rkt; if `nearest` is empty, any program counts. Throws
// UnreadableFile.
FileList list_files(const Submission& submission, std::optional<std::string_view> nearest = {});

// Replaces each archive whose serial is at least `earliest` by its files, which are called
// "work.zip/a1.rkt". Archives inside those stay closed.
void open_archives(FileList& list, uint64_t earliest = 0,
                   std::optional<std::string_view> nearest = {});

// Replaces `bytes` with the file's, or with the text that was typed into it. Throws UnreadableFile.
void read_upload(const Submission::Upload& file, std::string& bytes);

// "a1.pdf (a PDF), notes.txt", or the first few and their number.
std::string describe_files(const std::vector<Submission::Upload>& files);

}  // namespace pupil
