#pragma once

#include <optional>
#include <string>

#include "compiler/compile.h"
#include "compiler/source/disk_files.h"
#include "compiler/source/render.h"
#include "tools/cli/common_options.h"
#include "tools/cli/console.h"

namespace pupil {

// A command's FILE, which is source or bytecode. What cannot be used at all throws InputError.
class ProgramFile final : private DataFiles {
 public:
  ProgramFile(std::string path, const CommonOptions& common, Console& console);
  // An empty program in the current folder, for a REPL that is given none.
  ProgramFile(const CommonOptions& common, Console& console);

  std::string name() const { return file_name_of(path_); }
  const std::string& bytes() const { return bytes_; }
  bool is_bytecode() const;

  // Options with the language that was asked for, and the files around this one.
  CompileOptions compile_options();
  RenderOptions render_options() const;

  // Makes `load` refuse if writing this file would replace the program or one of its sources.
  void protect_from(std::string output_file) { output_file_ = std::move(output_file); }

  // Compiles source and reports its diagnostics, or decodes bytecode, which gives no sources.
  // Gives nothing if there were errors.
  std::optional<Compiled> load(const CompileOptions& options);
  std::optional<Compiled> load() { return load(compile_options()); }

  // The sources that a bytecode file carries, which only a message needs. None if it is stripped.
  std::deque<Source> archived_sources() const;

 private:
  std::optional<std::string> read_data(const std::string& name) const override;
  void refuse_if_output(const std::string& input_file) const;

  std::string path_;
  std::string folder_;
  std::string bytes_;
  std::string output_file_;
  std::optional<Language> language_;
  DiskFiles files_;
  mutable std::optional<Program> decoded_;  // once the files that it holds are wanted
  Console& console_;
};

}  // namespace pupil
