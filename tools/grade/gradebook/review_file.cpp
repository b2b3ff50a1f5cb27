#include "tools/grade/gradebook/review_file.h"

#include <sys/stat.h>
#include <unistd.h>

#include "compiler/source/disk_files.h"
#include "tools/grade/gradebook/adjustments.h"
#include "tools/output/atomic_file.h"

namespace pupil {
namespace {

bool is_regular_file(const std::string& path) {
  struct stat status {};
  return stat(path.c_str(), &status) == 0 && S_ISREG(status.st_mode);
}

}  // namespace

std::string keep_if_filled_in(const std::string& review, const std::string& adjustments) {
  if (!is_regular_file(review) || !is_filled_in(review)) return "";
  const std::string bytes = read_whole_file(review);
  const auto is_copy = [&](const std::string& path) {
    return is_regular_file(path) && read_whole_file(path) == bytes;
  };
  if (is_copy(adjustments)) return "";
  for (int number = 1;; ++number) {
    std::string path = review.substr(0, review.rfind('.')) + "-" + std::to_string(number) + ".csv";
    if (access(path.c_str(), F_OK) != 0) write_file_atomically(path, bytes);
    if (is_copy(path)) return path;
  }
}

}  // namespace pupil
