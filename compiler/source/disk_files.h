#pragma once

#include <string>

#include "compiler/source/files.h"
#include "runtime/io/data_files.h"
#include "runtime/io/paths.h"

namespace pupil {

// All of a file or a pipe. Throws InputError, which names the path and the cause.
std::string read_whole_file(const std::string& path);

// The files around a main file on the disk.
class DiskFiles final : public Files, public DataFiles {
 public:
  // `folder` is the folder_of() the main file's path.
  explicit DiskFiles(std::string folder) : folder_(std::move(folder)) {}

  std::string read(const std::string& name) override;
  std::optional<std::string> read_data(const std::string& name) const override;

 private:
  std::string folder_;
};

}  // namespace pupil
