#pragma once

#include <deque>
#include <string>
#include <vector>

#include "compiler/compilation.h"
#include "compiler/suite/suite.h"

namespace pupil {

// The suite must not be used if any diagnostic is an error.
struct CompiledSuite {
  Suite suite;
  std::vector<Diagnostic> diagnostics;
  std::deque<Source> sources;
};

// Throws InputError if the bytes are not a program, as compile() does.
CompiledSuite compile_suite(const std::string& name, const std::string& bytes,
                            CompileOptions options);

}  // namespace pupil
