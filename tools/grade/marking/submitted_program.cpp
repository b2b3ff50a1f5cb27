#include "tools/grade/marking/submitted_program.h"

#include <algorithm>

#include "compiler/front_end.h"
#include "compiler/reader/read_file.h"
#include "compiler/source/disk_files.h"
#include "compiler/suite/library_names.h"
#include "compiler/suite/supplied_names.h"
#include "tools/grade/marking/assignment.h"
#include "tools/grade/marking/several_files.h"

namespace pupil {

SubmittedProgram::SubmittedProgram(const Assignment& assignment, std::string name,
                                   std::string_view bytes, Files& neighbours)
    : assignment_(assignment),
      name_(std::move(name)),
      bytes_(bytes),
      neighbours_(neighbours),
      folder_(&assignment),
      is_bytecode_(is_bytecode(bytes)) {}

bool SubmittedProgram::has_source() {
  if (!is_bytecode_) return true;
  if (!archive_) {
    std::optional<TraceSections> sections = decode_trace_sections(bytes_);
    archive_ = sections ? std::move(sections->sources) : std::vector<ArchivedFile>();
    if (!archive_->empty()) name_ = archive_->front().name;
  }
  return !archive_->empty();
}

std::string SubmittedProgram::source_bytes() const {
  return is_bytecode_ ? archive_->front().bytes : std::string(bytes_);
}

CompileOptions SubmittedProgram::options() {
  const Suite& suite = assignment_.suite();
  CompileOptions options;
  options.language = assignment_.options().language;
  options.fallback = suite.level.value_or(suite.program.language);
  // Archived sources may have been compiled with --lang.
  if (is_bytecode_) options.language = decode_bytecode(bytes_).language;
  if (imposed_) options.language = imposed_;
  options.strict = suite.strict;
  options.files = this;
  options.data_files = folder_;
  options.open_globals = suite.assigns_imports;
  options.redefinable = suite.from_student;
  if (name_ == SeveralFiles::main_name) {
    for (const std::string& file : suite.files)
      options.submitted_files.push_back(file_name_of(file));
  }
  return options;
}

Solution SubmittedProgram::compile_solution() {
  const Suite& suite = assignment_.suite();
  const bool studies_source = suite.checks_structure || suite.checks_assertions;
  // Where the source matters it is also what runs, since nothing proves that a bytecode file's code
  // came from the sources that it carries.
  const bool prefers_source = studies_source || suite.assigns_imports || !suite.support.empty();
  if (is_bytecode_) {
    // Code that was compiled for its own `step` forms is slower, and would need more fuel.
    Solution decoded = decode();
    const bool is_slowed = !decoded.program.trace_tables.empty();
    // Only the source has macros and patterns.
    const auto is_lacking = [&](const Global& global) {
      return global.imported && !global.builtin &&
             !exports(decoded.program, suite.program.text(global.name));
    };
    const bool may_need_syntax =
        !suite.excuses.empty() ||
        std::any_of(suite.program.globals.begin(), suite.program.globals.end(), is_lacking);
    if (!((prefers_source || is_slowed || may_need_syntax || imposed_) && has_source()))
      return decoded;
  }
  CompileOptions for_tests = options();
  for_tests.definitions_only = true;
  return compile_source(std::move(for_tests), studies_source);
}

Solution SubmittedProgram::compile_source(CompileOptions options, bool with_usage) const {
  Compilation compilation(std::move(options));
  Solution solution;
  solution.guesses = lower(compilation);
  solution.syntax = {std::move(compilation.module.macros),
                     std::move(compilation.module.structures)};
  if (with_usage) solution.usage = study(compilation);
  solution.program = generate(compilation);
  solution.diagnostics = std::move(compilation.diagnostics);
  solution.sources = std::move(compilation.sources);
  return solution;
}

Program SubmittedProgram::compile_altered(CompileOptions options,
                                          const std::function<void(Compilation&)>& alter) {
  Compilation compilation(std::move(options));
  lower(compilation);
  alter(compilation);
  return generate(compilation);
}

Program SubmittedProgram::generate(Compilation& compilation) const {
  Program program = generate_program(compilation);
  share_supplied_names(assignment_.suite(), program);
  return program;
}

std::vector<Guess> SubmittedProgram::lower(Compilation& compilation) const {
  // Only the optimiser is told of open globals. A front end would take the file for a REPL's input.
  const bool open_globals = std::exchange(compilation.options.open_globals, false);
  compilation.options.defers_placeholders = true;
  SourceForms file = read_main_file(compilation, name_, source_bytes());
  if (!compilation.options.strict) drop_templates(compilation, file);
  make_front_end(compilation, file.language)->lower_program(file);
  compilation.options.open_globals = open_globals;
  const Suite& suite = assignment_.suite();
  return name_ == SeveralFiles::main_name ? export_submitted_names(compilation, suite)
                                          : find_guesses(compilation, file, suite);
}

Solution SubmittedProgram::decode() const {
  Solution solution;
  solution.program = decode_bytecode(bytes_);
  share_supplied_names(assignment_.suite(), solution.program);
  solution.program.folder = folder_;
  std::erase_if(solution.program.held_files,
                [&](const auto& file) { return assignment_.support_file(file.first) != nullptr; });
  return solution;
}

// What the instructor's own files use is not the student's doing.
Usage SubmittedProgram::study(const Compilation& compilation) const {
  std::vector<bool> opaque;
  for (const Source& source : compilation.sources) {
    opaque.push_back(!opaque.empty() && assignment_.support_file(source.name) != nullptr);
  }
  return {compilation.module, opaque};
}

Solution SubmittedProgram::compile_whole() {
  return has_source() ? compile_source(options()) : decode();
}

// The instructor's copy of a support file comes first, so that editing it gains nothing.
std::string SubmittedProgram::read(const std::string& name) {
  if (const std::string* support = assignment_.support_file(name)) return *support;
  if (!is_bytecode_) return neighbours_.read(name);
  const auto found = std::find_if(archive_->begin(), archive_->end(),
                                  [&](const ArchivedFile& file) { return file.name == name; });
  if (found == archive_->end()) throw InputError(name + " is not in the bytecode file");
  return found->bytes;
}

std::optional<std::string> SubmittedProgram::read_data(const std::string& name) const {
  if (std::optional<std::string> support = assignment_.read_data(name)) return support;
  if (is_bytecode_) {
    auto held = decode_bytecode(bytes_).held_files.extract(name);
    if (held) return std::move(held.mapped());
  }
  try {
    return neighbours_.read(name);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

}  // namespace pupil
