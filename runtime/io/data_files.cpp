#include "runtime/io/data_files.h"

#include <algorithm>

namespace pupil {

std::string normalise_path(std::string_view path) {
  std::string result = path.starts_with('/') ? "/" : "";
  std::size_t fixed = result.size();
  while (!path.empty()) {
    const std::string_view part = path.substr(0, path.find('/'));
    path.remove_prefix(std::min(part.size() + 1, path.size()));
    if (part == ".." && result.size() > fixed) {
      result.resize(result.rfind('/', result.size() - 2) + 1);
    } else if (!part.empty() && part != ".") {
      result.append(part) += '/';
      if (part == "..") fixed = result.size();
    }
  }
  if (!result.empty()) result.pop_back();
  return result;
}

bool is_within_folder(std::string_view path) {
  return !path.starts_with('/') && path != ".." && !path.starts_with("../");
}

}  // namespace pupil
