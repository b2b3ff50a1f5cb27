#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "compiler/core_builder.h"
#include "compiler/source/diagnostic.h"
#include "compiler/source/files.h"
#include "compiler/source/source.h"
#include "runtime/io/data_files.h"

namespace pupil {

struct CompileOptions {
  std::optional<Language> language;       // overrides what the file says
  std::optional<Language> fallback;       // used before the extension, when the file says nothing
  Files* files = nullptr;                 // without it, the program can name no other file
  const DataFiles* data_files = nullptr;  // becomes Program::folder

  bool optimise = true;
  bool inline_functions = true;  // off for profiling
  // Adds twins and trace tables, and turns optimisation off. A program with `step` forms is always
  // compiled this way.
  bool traceable = false;
  // Leaves out the program's own assertions, checks and `step` forms.
  bool definitions_only = false;
  // Refuses what the real language refuses, where Pupil would let it fail only when it is reached.
  bool strict = false;
  // A placeholder is still an error, but the rest of its definition runs.
  bool defers_placeholders = false;
  // Another program may assign this one's globals, as in the REPL, so no function is known.
  bool open_globals = false;
  // A name that is neither defined nor built in is imported, as in a suite.
  bool import_unbound = false;
  // Names that are imported even if they are built in, unless the program defines them.
  std::vector<std::string> imports;
  // Built-in names that the program may define, because a student was asked to write them.
  std::vector<std::string> redefinable;
  // The required files that are a student's work, as the main file is when it is graded.
  std::vector<std::string> submitted_files;
  // Names for the main file, each with the top-level name in those files whose meaning it takes.
  std::vector<std::pair<std::string, std::string>> adopted;
};

// What the reader finds in one file.
struct SourceForms {
  std::uint32_t file = 0;
  Language language = {};
  std::vector<const Syntax*> forms;
  // The names of definitions that could not be read; each has been reported.
  std::vector<Name*> broken_definitions = {};
  bool may_have_lost_forms = false;    // to a slip in its brackets, or inside a long text
  std::uint32_t unclosed_comment = 0;  // the line of a `#|` whose inside was read as code, or 0
};

// The state that the reader, a front end and the passes share while they make one Program.
struct Compilation {
  explicit Compilation(CompileOptions options) : options(std::move(options)) {}

  CompileOptions options;
  Arena arena;
  Names names{arena};
  std::deque<Source> sources;  // indexed by Position::file
  std::vector<Diagnostic> diagnostics;
  core::Module module;
  core::Builder build{arena, module};
};

}  // namespace pupil
