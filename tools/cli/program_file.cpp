#include "tools/cli/program_file.h"

#include <utility>

#include "compiler/source/decode.h"
#include "tools/output/atomic_file.h"
#include "vm/bytecode/bytecode_file.h"

namespace pupil {

ProgramFile::ProgramFile(std::string path, const CommonOptions& common, Console& console)
    : path_(std::move(path)),
      folder_(folder_of(path_)),
      bytes_(read_whole_file(path_)),
      language_(common.chosen_language()),
      files_(folder_),
      console_(console) {}

ProgramFile::ProgramFile(const CommonOptions& common, Console& console)
    : path_("<start>"), language_(common.chosen_language()), files_(""), console_(console) {}

bool ProgramFile::is_bytecode() const { return pupil::is_bytecode(bytes_); }

CompileOptions ProgramFile::compile_options() {
  CompileOptions options;
  options.language = language_;
  options.files = &files_;
  options.data_files = this;
  return options;
}

// For a program that is compiled again from the sources in a bytecode file, too.
std::optional<std::string> ProgramFile::read_data(const std::string& name) const {
  if (is_bytecode()) {
    if (!decoded_) decoded_ = decode_bytecode(bytes_);
    const auto held = decoded_->held_files.find(name);
    if (held != decoded_->held_files.end()) return held->second;
  }
  return files_.read_data(name);
}

RenderOptions ProgramFile::render_options() const {
  // A bytecode file's sources need not be beside it.
  return {.colour = console_.error.wants_colour(),
          .folder = is_bytecode() ? std::string_view() : folder_};
}

void ProgramFile::refuse_if_output(const std::string& input_file) const {
  if (!output_file_.empty() && is_same_file(output_file_, input_file)) {
    throw UsageError(output_file_ + " is part of this program, and would be lost");
  }
}

std::optional<Compiled> ProgramFile::load(const CompileOptions& options) {
  refuse_if_output(path_);
  if (is_bytecode()) {
    try {
      Compiled decoded{decode_bytecode(bytes_), {}, {}};
      decoded.program.folder = &files_;
      return decoded;
    } catch (const BytecodeError& error) {
      throw InputError(path_ + ": " + error.what());
    }
  }
  Compiled compiled = compile(file_name_of(path_), bytes_, options);
  for (const Source& source : compiled.sources) refuse_if_output(folder_ + source.name);
  for (const Diagnostic& diagnostic : compiled.diagnostics) {
    console_.report(render(diagnostic, compiled.sources, render_options()));
  }
  if (compiled.has_errors()) return std::nullopt;
  return compiled;
}

std::deque<Source> ProgramFile::archived_sources() const {
  std::deque<Source> sources;
  try {
    if (std::optional<TraceSections> trace = decode_trace_sections(bytes_)) {
      for (ArchivedFile& file : trace->sources) {
        sources.push_back(decode_source(std::move(file.name), std::move(file.bytes)));
      }
    }
  } catch (const std::runtime_error&) {
    // The archive holds inserted pictures too. The message is worth more than its source line.
  }
  return sources;
}

}  // namespace pupil
