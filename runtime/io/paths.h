#pragma once

#include <string>

namespace pupil {

// A path's folder, which is empty or ends with a slash, and the rest of it.
inline std::string folder_of(const std::string& path) {
  return path.substr(0, path.rfind('/') + 1);
}
inline std::string file_name_of(const std::string& path) {
  return path.substr(path.rfind('/') + 1);
}

}  // namespace pupil
