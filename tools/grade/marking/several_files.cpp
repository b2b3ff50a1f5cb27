#include "tools/grade/marking/several_files.h"

#include <algorithm>

#include "compiler/source/disk_files.h"
#include "tools/grade/marking/neighbours.h"

namespace pupil {
namespace {

std::string as_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char character : text) {
    if (character == '"' || character == '\\') literal += '\\';
    literal += character;
  }
  return literal + '"';
}

// A bytecode file stands for the source that it carries. Throws InputError if it has none.
std::string source_of(const std::string& name, const std::string& bytes) {
  if (!is_bytecode(bytes)) return bytes;
  try {
    const std::optional<TraceSections> sections = decode_trace_sections(bytes);
    if (sections && !sections->sources.empty()) return sections->sources.front().bytes;
  } catch (const BytecodeError& error) {
    throw InputError(name + ": " + error.what());
  }
  throw InputError(name + " was compiled with --strip, so it cannot be one of several files");
}

}  // namespace

SeveralFiles::SeveralFiles(const Assignment& assignment, const Submission& submission,
                           SubmissionResult& result)
    : submission_(submission) {
  const std::vector<std::string>& files = assignment.suite().files;
  std::string bytes;
  for (const std::string& wanted : files) {
    if (open_file(submission, wanted, files, result, bytes).name.empty()) continue;
    opened_[file_name_of(wanted)] = bytes;
    main_text_ += "(require (only-in " + as_literal(file_name_of(wanted)) + "))";
  }
  folder_ = folder_of(result.file);
  result.has_other_files = false;
}

std::string SeveralFiles::read(const std::string& name) {
  if (const auto found = opened_.find(name); found != opened_.end()) {
    return source_of(name, found->second);
  }
  return SubmittedFiles(submission_, folder_).read(name);
}

std::vector<Guess> export_submitted_names(Compilation& compilation, const Suite& suite) {
  const std::vector<std::string>& submitted = compilation.options.submitted_files;
  std::map<std::string_view, std::uint32_t> homes;
  std::vector<Guess> guesses;
  for (const core::Form& form : compilation.module.forms) {
    const std::uint32_t file = form.source->position.file;
    const std::string& name = compilation.sources[file].name;
    if (form.global == nullptr || std::count(submitted.begin(), submitted.end(), name) == 0)
      continue;
    form.global->exported = true;
    const std::uint32_t home = homes.try_emplace(form.global->name, file).first->second;
    const auto is_it = [&](const Global& global) {
      return global.imported && suite.program.text(global.name) == form.global->name;
    };
    if (home == file ||
        std::none_of(suite.program.globals.begin(), suite.program.globals.end(), is_it))
      continue;
    guesses.push_back({Doubt::Choice, Guess::Risk::Any,
                       compilation.sources[home].name + " and " + name + " both define " +
                           std::string(form.global->name)});
  }
  for (core::Global* global : compilation.module.globals) {
    if (global->broken && !homes.contains(global->name)) global->exported = true;
  }
  return guesses;
}

}  // namespace pupil
