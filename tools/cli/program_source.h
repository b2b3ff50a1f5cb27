#pragma once

#include <optional>
#include <string>

#include "tools/cli/program_file.h"
#include "vm/bytecode/bytecode_file.h"

namespace pupil {

// The source behind a command's FILE: the file itself, or the sources that a bytecode file carries.
class ProgramSource final : private Files {
 public:
  // Throws InputError if the file is stripped or damaged. `verb` is what cannot be done then.
  ProgramSource(ProgramFile& file, const std::string& path, std::string_view verb);
  ProgramSource(const ProgramSource&) = delete;
  ProgramSource& operator=(const ProgramSource&) = delete;

  std::string name;  // of the main file
  std::string bytes;
  CompileOptions options;
  std::optional<TraceSections> archive;  // of a bytecode file

 private:
  std::string read(const std::string& file_name) override;
};

}  // namespace pupil
