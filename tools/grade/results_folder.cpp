#include "tools/grade/results_folder.h"

#include <set>

#include "tools/grade/formats/wording.h"
#include "tools/grade/pages/class_page.h"
#include "tools/grade/pages/student_page.h"

namespace pupil {
namespace {

constexpr std::string_view class_page_name = "index.html";

}  // namespace

ResultsFolder::ResultsFolder(const std::string& path, const Batch& batch, const Format& format,
                             bool is_shard)
    : folder_(path.ends_with('/') ? path : path + "/"), batch_(batch), is_shard_(is_shard) {
  make_folders(path);
  if (is_shard) {
    add_file(shard_file_name(), shard_report);
    return;
  }
  make_folders(folder_ + std::string(student_page_folder));
  for (const std::string_view name :
       std::set<std::string_view>{"csv", "students-csv", "review-csv", "jsonl", format.name}) {
    const Format& wanted = find_format(name);
    if (!wanted.file_name.empty()) add_file(wanted.file_name, wanted.make);
  }
  add_file(class_page_name, class_page_report);
}

void ResultsFolder::add(const SubmissionResult& result) {
  for (const File& file : files_) file.report->add(result);
  if (is_shard_) return;
  write_file_atomically(
      folder_ + std::string(student_page_folder) + "/" + student_page_name(result.id),
      student_page(batch_.suite, result));
}

// Everything is written before anything is replaced, so a full disk leaves no mixture of two runs.
// The journal goes next, so the marks must be on the disk by then. Pages are not waited for.
void ResultsFolder::finish() {
  for (File& file : files_) {
    file.report->finish();
    file.file.sync();
  }
  for (File& file : files_) file.file.commit();
  sync_folder(folder_);
}

std::string ResultsFolder::journal_path() const {
  return folder_ + "unfinished-" + batch_.shard.name() + ".journal";
}

std::string ResultsFolder::review_path() const {
  return folder_ +
         (is_shard_ ? shard_file_name() : std::string(find_format("review-csv").file_name));
}

std::string ResultsFolder::describe() const {
  if (is_shard_) return "Wrote " + folder_ + shard_file_name();
  return "Wrote " + folder_ + std::string(class_page_name) + ", " + folder_ +
         std::string(find_format("csv").file_name) + " and " + counted(batch_.size(), "page") +
         " in " + folder_ + std::string(student_page_folder);
}

void ResultsFolder::add_file(std::string_view name, MakeReport* make) {
  File& file = files_.emplace_back(folder_ + std::string(name));
  file.report = make(batch_, file.file.stream());
}

std::string ResultsFolder::shard_file_name() const {
  return "shard-" + batch_.shard.name() + ".jsonl";
}

}  // namespace pupil
