// The files that a running program may read.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace pupil {

class DataFiles {
 public:
  virtual ~DataFiles() = default;
  // `name` is normalised, and lies within the program's folder. Nothing if it names no ordinary
  // file that can be read, or is reached by a link.
  virtual std::optional<std::string> read_data(const std::string& name) const = 0;
};

// Removes `.`, empty parts, and each `..` that has a folder before it.
std::string normalise_path(std::string_view path);

// Whether a normalised path names something in or below the folder that it starts from.
bool is_within_folder(std::string_view path);

}  // namespace pupil
