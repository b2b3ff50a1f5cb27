#include "tools/grade/submission.h"

#include <optional>

#include "runtime/limits.h"
#include "tools/grade/classes/file_choice.h"
#include "tools/grade/classes/file_names.h"
#include "tools/grade/classes/file_tree.h"
#include "tools/grade/fingerprint.h"

namespace pupil {
namespace {

// A student may hand in a zip of their work. If there is just one, its contents are looked at as a
// submission of their own, whose `name` is the zip's followed by a slash. Zips in it stay closed.
std::optional<Submission> open_only_zip(const Submission& submission) {
  const std::optional<Submission::Upload> zip = only_zip(submission);
  if (!zip) return std::nullopt;
  std::string bytes;
  submission.tree->read(zip->path, limits::file_size, bytes);
  Submission inner;
  inner.name = zip->name + "/";
  inner.tree = open_zip_in_memory(std::move(bytes), zip->name);
  return inner;
}

// Reads the chosen file, if there is one. If that fails the choice has no file, and says why.
FileChoice read_choice(const Submission& submission, std::string_view wanted, std::string& bytes) {
  FileChoice choice;
  try {
    choice = choose_file(submission, wanted);
    const std::optional<Submission> zip =
        choice.is_absent ? open_only_zip(submission) : std::nullopt;
    if (zip) {
      choice = choose_file(*zip, wanted);
      if (choice.file) choice.file->name.insert(0, zip->name);
      if (!choice.remark.empty()) choice.remark.insert(0, "in " + zip->name + ", ");
    }
    if (choice.file)
      (zip ? *zip : submission).tree->read(choice.file->path, limits::file_size, bytes);
    return choice;
  } catch (const GradeError& cause) {
    const std::string name = choice.file ? choice.file->name : "the submission";
    return {std::nullopt, "cannot read " + name + ": " + cause.what()};
  }
}

// `path` was written on a computer that may ignore letter case. Gives false if there is no such
// file.
bool read_by_path(const Submission& submission, const std::string& path, std::string& bytes) {
  std::optional<Submission::Upload> found;
  if (submission.layout == Submission::Layout::Uploads) {
    // The platform may have renamed the file, and has dropped its folder.
    found = choose_file(submission, path).file;
  } else {
    const std::string folded = fold_name(path);
    for (const Submission::Upload& file : list_files(submission)) {
      if (file.name == path || (!found && fold_name(file.name) == folded)) found = file;
    }
  }
  if (found) submission.tree->read(found->path, limits::file_size, bytes);
  return found.has_value();
}

}  // namespace

bool open_submission(const Submission& submission, const SuiteOutline& suite,
                     SubmissionResult& result, std::string& bytes) {
  result.reset(suite.tests.size());
  result.id = submission.id;
  result.name = submission.name;
  result.review = submission.review;
  const FileChoice choice = read_choice(submission, suite.file, bytes);
  if (choice.file) {
    result.file = choice.file->name;
  } else {
    for (TestResult& test : result.tests) test = {Status::Missing, choice.remark, nullptr};
  }
  if (!choice.remark.empty()) {
    result.problems.push_back({choice.remark, choice.file ? result.file : suite.file, 0, 0, ""});
  }
  return choice.file.has_value();
}

std::string read_submitted_file(const Submission& submission, std::string_view path,
                                std::string& bytes) {
  const std::optional<std::string> confined = confined_path(path);
  if (!confined || confined->empty()) return "it is outside the submission";
  try {
    const std::optional<Submission> zip = fold_name(*confined).find(".zip/") != std::string::npos
                                              ? open_only_zip(submission)
                                              : std::nullopt;
    const bool found = zip && confined->starts_with(zip->name)
                           ? read_by_path(*zip, confined->substr(zip->name.size()), bytes)
                           : read_by_path(submission, *confined, bytes);
    return found ? "" : "the submission has no such file";
  } catch (const GradeError& cause) {
    return cause.what();
  }
}

uint64_t submission_stamp(const Submission& submission) {
  Fingerprint stamp;
  stamp.add(submission.name);
  for (const std::string& reason : submission.review.reasons) stamp.add(reason);
  try {
    for (const Submission::Upload& file : list_files(submission)) {
      stamp.add(file.name).add(file.serial).add(submission.tree->stamp(file.path));
    }
  } catch (const UnreadableFile& cause) {
    stamp.add(cause.what());
  }
  return stamp.value();
}

}  // namespace pupil
