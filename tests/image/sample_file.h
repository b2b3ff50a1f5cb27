#pragma once

#include <fstream>
#include <iterator>
#include <string>

namespace pupil::image {

inline std::string sample_file(const std::string& name) {
  std::ifstream file(PUPIL_SOURCE_DIR "/tests/image/files/" + name, std::ios::binary);
  return {std::istreambuf_iterator<char>(file), {}};
}

}  // namespace pupil::image
