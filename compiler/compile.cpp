#include "compiler/compile.h"

#include <algorithm>

#include "compiler/analysis/assignments.h"
#include "compiler/analysis/captures.h"
#include "compiler/analysis/known_functions.h"
#include "compiler/analysis/strategies.h"
#include "compiler/codegen/generator.h"
#include "compiler/front_end.h"
#include "compiler/optimiser/simplifier.h"
#include "compiler/reader/read_file.h"
#include "compiler/trace/twins.h"
#include "runtime/builtins/library.h"
#include "runtime/limits.h"
#include "vm/bytecode/bytecode_file.h"

namespace pupil {
namespace {

// Keeps a copy of each file that a compilation reads.
class ArchivingFiles final : public Files {
 public:
  ArchivingFiles(Files& files, std::vector<ArchivedFile>& archive)
      : files_(files), archive_(archive) {}

  std::string read(const std::string& name) override {
    std::string bytes = files_.read(name);
    const auto has_name = [&](const ArchivedFile& file) { return file.name == name; };
    if (std::none_of(archive_.begin(), archive_.end(), has_name)) archive_.push_back({name, bytes});
    return bytes;
  }

 private:
  Files& files_;
  std::vector<ArchivedFile>& archive_;
};

void analyse(Compilation& compilation, bool optimises) {
  core::Module& module = compilation.module;
  core::find_assignments(module, !optimises);
  if (optimises) {
    if (!compilation.options.open_globals) core::find_known_functions(module);
    core::simplify(compilation);
    core::choose_strategies(module);
  }
  core::find_captures(compilation);
}

// The program's tables, with room for a typical submission's code.
Program start_program(const Compilation& compilation) {
  const core::Module& module = compilation.module;
  Program program;
  program.language = module.language;
  program.folder = compilation.options.data_files;
  program.pictures = module.pictures;
  program.strings.reserve(1024);
  program.code.reserve(16 * module.forms.size());
  program.data.reserve(32);
  program.functions.reserve(module.forms.size() + 8);
  program.forms.reserve(module.forms.size());
  program.globals.reserve(module.globals.size());
  for (const Source& source : compilation.sources) {
    program.files.push_back(program.add_string(source.name));
  }
  for (const core::Global* global : module.globals) {
    program.globals.push_back(
        {program.add_string(global->name), program.add_string(global->note), global->imported,
         global->exported, global->broken,
         global->builtin != nullptr ? std::optional(global->builtin->index) : std::nullopt});
  }
  return program;
}

void generate_forms(const Compilation& compilation, Assembler& assembler) {
  Program& program = assembler.program();
  Generator generator(compilation.options, assembler);
  for (const core::Form& form : compilation.module.forms) {
    program.forms.push_back(
        {form.kind, form.source->position, static_cast<std::uint32_t>(program.functions.size()),
         static_cast<std::uint32_t>(form.functions.size()),
         form.global != nullptr ? std::optional(form.global->index) : std::nullopt,
         form.in_submodule});
    for (core::Lambda* function : form.functions) generator.function_of(*function);
  }
  generator.generate_pending();
}

bool reads_files(const Program& program) {
  const auto reads = [](auto index) {
    return Library::instance().at(static_cast<std::size_t>(index)).reads_files;
  };
  return std::ranges::any_of(program.data,
                             [&](const Datum& datum) {
                               return datum.kind == Datum::Kind::Builtin && reads(datum.number);
                             }) ||
         std::ranges::any_of(
             program.globals,
             [&](const Global& global) { return global.builtin && reads(*global.builtin); }) ||
         std::ranges::any_of(program.code, [&](const Instruction& instruction) {
           return info_of(instruction.op).role == Role::Builtin &&
                  reads(instruction.origin.builtin);
         });
}

// Any of a program's strings may reach a built-in that reads, so each that names a file counts.
std::map<std::string, std::string> files_named_by(const Program& program) {
  std::map<std::string, std::string> files;
  if (program.folder == nullptr || !reads_files(program)) return files;
  for (const Datum& datum : program.data) {
    if (datum.kind != Datum::Kind::Text) continue;
    const std::string name = normalise_path(program.text(datum.text));
    if (name.empty() || !is_within_folder(name) || files.contains(name)) continue;
    if (std::optional<std::string> bytes = program.folder->read_data(name))
      files[name] = std::move(*bytes);
  }
  return files;
}

}  // namespace

bool Compiled::has_errors() const {
  return std::any_of(diagnostics.begin(), diagnostics.end(), [](const Diagnostic& diagnostic) {
    return diagnostic.severity == Diagnostic::Severity::Error;
  });
}

void lower_file(Compilation& compilation, std::string name, std::string bytes) {
  const SourceForms file = read_main_file(compilation, std::move(name), std::move(bytes));
  make_front_end(compilation, file.language)->lower_program(file);
}

Program generate_program(Compilation& compilation) {
  std::vector<core::Form>& forms = compilation.module.forms;
  const auto is_step = [](const core::Form& form) { return form.kind == FormKind::Step; };
  const bool traceable =
      compilation.options.traceable || std::any_of(forms.begin(), forms.end(), is_step);
  analyse(compilation, compilation.options.optimise && !traceable);

  Program program = start_program(compilation);
  Assembler assembler(program, true);
  try {
    generate_forms(compilation, assembler);
    if (traceable) add_twins(compilation, assembler);
  } catch (const Diagnostic& too_large) {
    forms.clear();
    throw InputError("line " + std::to_string(too_large.position.line) + ": " + too_large.message);
  }
  forms.clear();
  return program;
}

Compiled compile(std::string name, std::string bytes, const CompileOptions& options) {
  Compilation compilation(options);
  lower_file(compilation, std::move(name), std::move(bytes));
  return {generate_program(compilation), std::move(compilation.diagnostics),
          std::move(compilation.sources)};
}

std::string to_bytecode(const Compiled& compiled, std::string bytes, CompileOptions options,
                        bool strip) {
  Program program = compiled.program;
  program.held_files = files_named_by(program);
  if (strip) {
    program.trace_tables.clear();
    return encode_bytecode(program, nullptr);
  }
  const std::string name(compiled.program.text(compiled.program.files[0]));
  TraceSections trace = {{}, {{name, bytes}}};
  std::optional<ArchivingFiles> files;
  if (options.files != nullptr) options.files = &files.emplace(*options.files, trace.sources);
  options.traceable = true;
  trace.traceable = compile(name, std::move(bytes), options).program;
  return encode_bytecode(program, &trace);
}

}  // namespace pupil
