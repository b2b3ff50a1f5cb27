#pragma once

#include <deque>
#include <string>
#include <vector>

#include "compiler/compilation.h"
#include "compiler/suite/named_files.h"
#include "compiler/suite/suite.h"

namespace pupil {

// The suite must not be used if any diagnostic is an error.
struct CompiledSuite {
  Suite suite;
  std::vector<Diagnostic> diagnostics;
  std::deque<Source> sources;
};

// The survey, which may be empty, helps to tell the students' file from the suite's other files.
// Throws InputError if the bytes are not a program, as compile() does.
CompiledSuite compile_suite(const std::string& name, const std::string& bytes,
                            CompileOptions options, const Survey& survey = {});

// Compiles it with other options, and with the choices that were made for `earlier`. If there are
// `options.submitted_files`, the first becomes part of the program; see student_syntax.h.
CompiledSuite recompile_suite(const std::string& name, const std::string& bytes,
                              CompileOptions options, const Suite& earlier);

}  // namespace pupil
