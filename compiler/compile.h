#pragma once

#include <string>
#include <string_view>

#include "compiler/compilation.h"
#include "vm/bytecode/program.h"

namespace pupil {

// The program holds every form that compiled, whatever the diagnostics say about the others.
struct Compiled {
  Program program;
  std::vector<Diagnostic> diagnostics;
  std::deque<Source> sources;

  bool has_errors() const;
};

// Decodes, reads, lowers and generates. `name` is the file's name without its folder. Throws
// InputError if the bytes are not a program in a language that Pupil knows.
Compiled compile(std::string name, std::string bytes, const CompileOptions& options);

// The first stages alone, for callers that study the core tree.
void lower_file(Compilation& compilation, std::string name, std::string bytes);

// The last stage alone, for callers that run the reader and the front end themselves. It uses up
// the module's forms, and keeps its globals.
Program generate_program(Compilation& compilation);

// The same program with its trace sections, or stripped, as the bytes of a `.pupc` file.
std::string to_bytecode(const Compiled& compiled, std::string bytes, CompileOptions options,
                        bool strip);

}  // namespace pupil
