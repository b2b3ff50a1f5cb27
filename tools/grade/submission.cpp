#include "tools/grade/submission.h"

#include <optional>

#include "tools/grade/classes/file_choice.h"
#include "tools/grade/classes/file_names.h"
#include "tools/grade/classes/file_tree.h"
#include "tools/grade/classes/submitted_files.h"
#include "tools/grade/fingerprint.h"

namespace pupil {
namespace {

// Reads the chosen file, if there is one. If that fails the choice has no file, and says why.
FileChoice read_choice(const Submission& submission, const WantedFile& wanted, std::string& bytes) {
  FileChoice choice;
  try {
    choice = choose_file(submission, wanted);
    if (choice.file) read_upload(*choice.file, bytes);
    return choice;
  } catch (const UnreadableFile& cause) {
    const std::string name = choice.file ? choice.file->name : "the submission";
    return {std::nullopt, "cannot read " + name + ": " + cause.what(), Doubt::Archive};
  }
}

void note_arrival(const Submission::Upload& upload, SubmissionResult& result) {
  Arrival& latest = result.origin.arrival;
  latest.is_late = latest.is_late || upload.arrival.is_late;
  if (latest.time < upload.arrival.time) latest.time = upload.arrival.time;
}

}  // namespace

void begin_result(const Submission& submission, const SuiteOutline& suite,
                  SubmissionResult& result) {
  result.reset(suite.tests.size());
  result.id = submission.id;
  result.name = submission.name;
  result.origin = submission.origin;
  result.review = submission.review;
}

OpenedFile open_file(const Submission& submission, std::string_view wanted,
                     std::span<const std::string> all_wanted, SubmissionResult& result,
                     std::string& bytes) {
  FileChoice choice = read_choice(submission, {wanted, all_wanted}, bytes);
  if (choice.doubt) result.review.flag(*choice.doubt, choice.remark);
  if (!choice.remark.empty()) {
    result.problems.push_back(
        {choice.remark, choice.file ? choice.file->name : std::string(wanted), 0, 0, ""});
  }
  result.has_other_files = result.has_other_files || choice.has_others;
  if (!choice.file) {
    // The staff may yet give marks for one of the uploads.
    if (all_wanted.size() < 2) {
      for (const Submission::Upload& upload : submission.uploads) note_arrival(upload, result);
    }
    return {"", std::move(choice.remark)};
  }
  if (result.file.empty()) result.file = choice.file->name;
  note_arrival(*choice.file, result);
  return {std::move(choice.file->name), std::move(choice.remark)};
}

bool open_submission(const Submission& submission, const SuiteOutline& suite,
                     SubmissionResult& result, std::string& bytes) {
  begin_result(submission, suite, result);
  const OpenedFile opened = open_file(submission, suite.file, {}, result, bytes);
  if (!opened.name.empty()) return true;
  for (TestResult& test : result.tests) {
    test.status = Status::Missing;
    test.message = opened.remark;
  }
  return false;
}

std::string read_submitted_file(const Submission& submission, std::string_view path,
                                std::string& bytes) {
  const std::optional<std::string> confined = confined_path(path);
  if (!confined || confined->empty()) return "it is outside the submission";
  try {
    const std::optional<Submission::Upload> file = find_by_path(submission, *confined);
    if (!file) return "the submission has no such file";
    read_upload(*file, bytes);
    return "";
  } catch (const UnreadableFile& cause) {
    return cause.what();
  }
}

uint64_t submission_stamp(const Submission& submission) {
  Fingerprint stamp;
  stamp.add(submission.name).add(submission.origin.arrival.time);
  for (const std::string& reason : submission.review.reasons) stamp.add(reason);
  try {
    for (const Submission::Upload& file : list_files(submission).files) {
      stamp.add(file.name).add(file.serial).add(uint64_t{file.arrival.is_late});
      stamp.add(file.tree->stamp(file.path));
    }
  } catch (const UnreadableFile& cause) {
    stamp.add(cause.what());
  }
  return stamp.value();
}

}  // namespace pupil
