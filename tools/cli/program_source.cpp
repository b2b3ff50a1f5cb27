#include "tools/cli/program_source.h"

#include <algorithm>

namespace pupil {

ProgramSource::ProgramSource(ProgramFile& file, const std::string& path, std::string_view verb)
    : name(file_name_of(path)), options(file.compile_options()) {
  if (!file.is_bytecode()) {
    bytes = file.bytes();
    return;
  }
  try {
    archive = decode_trace_sections(file.bytes());
  } catch (const BytecodeError& error) {
    throw InputError(path + ": " + error.what());
  }
  if (!archive) {
    throw InputError(path + ": cannot " + std::string(verb) +
                     " a stripped file, which has no trace tables; compile it without --strip");
  }
  Program& program = archive->traceable;
  program.folder = options.data_files;
  name = program.text(program.files[0]);
  bytes = read(name);
  options.language = program.language;
  options.files = this;
}

std::string ProgramSource::read(const std::string& file_name) {
  const auto found = std::find_if(archive->sources.begin(), archive->sources.end(),
                                  [&](const ArchivedFile& file) { return file.name == file_name; });
  if (found == archive->sources.end()) throw InputError(file_name + " is not in the bytecode file");
  return found->bytes;
}

}  // namespace pupil
