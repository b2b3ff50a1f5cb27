#include "tools/grade/submission.h"

#include <algorithm>
#include <optional>

#include "runtime/limits.h"
#include "tools/grade/classes/file_choice.h"
#include "tools/grade/classes/file_names.h"
#include "tools/grade/classes/file_tree.h"
#include "tools/grade/fingerprint.h"

namespace pupil {
namespace {

void add_problem(SubmissionResult& result, std::string message, std::string file) {
  Problem& problem = result.problems.emplace_back();
  problem.message = std::move(message);
  problem.file = std::move(file);
}

// Finds a file by a path that a student wrote on a computer that may ignore letter case.
std::optional<Submission::Upload> find_file(const Submission& submission, const std::string& path) {
  // A platform that hands over loose uploads may have renamed them, and has dropped their folders.
  if (submission.layout == Submission::Layout::Uploads) return choose_file(submission, path).file;
  const std::string folded = fold_name(path);
  std::optional<Submission::Upload> found;
  for (const Submission::Upload& file : list_files(submission)) {
    if (file.name == path || (!found && fold_name(file.name) == folded)) found = file;
  }
  return found;
}

}  // namespace

bool open_submission(const Submission& submission, const SuiteOutline& suite,
                     SubmissionResult& result, std::string& bytes) {
  result.reset(suite.tests.size());
  result.id = submission.id;
  result.name = submission.name;
  FileChoice choice;
  try {
    choice = choose_file(submission, suite.file);
    if (choice.file) {
      submission.tree->read(choice.file->path, limits::file_size, bytes);
      result.file = choice.file->name;
      if (!choice.remark.empty()) add_problem(result, std::move(choice.remark), result.file);
      return true;
    }
  } catch (const UnreadableFile& cause) {
    choice.remark =
        "cannot read " + (choice.file ? choice.file->name : "the submission") + ": " + cause.what();
  }
  for (TestResult& test : result.tests) {
    test.status = Status::Missing;
    test.message = choice.remark;
  }
  add_problem(result, std::move(choice.remark), choice.file ? choice.file->name : suite.file);
  return false;
}

std::string read_submitted_file(const Submission& submission, std::string_view path,
                                std::string& bytes) {
  const std::optional<std::string> confined = confined_path(path);
  if (!confined || confined->empty()) return "it is outside the submission";
  try {
    const std::optional<Submission::Upload> file = find_file(submission, *confined);
    if (!file) return "the submission has no such file";
    submission.tree->read(file->path, limits::file_size, bytes);
    return {};
  } catch (const UnreadableFile& cause) {
    return cause.what();
  }
}

uint64_t submission_stamp(const Submission& submission) {
  Fingerprint stamp;
  stamp.add(submission.name);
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
