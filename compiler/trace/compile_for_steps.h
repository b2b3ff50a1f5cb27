#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/compile.h"

namespace pupil {

// Text from the command line, to compile in the scope of a program.
struct StepRequest {
  std::optional<std::string> expressions;
  std::vector<std::string> hidden;  // each is a function's name or a call
};

// Compiles a traceable program that ends with two Callable forms: the functions of the last but one
// are the request's hide options, and those of the last its expressions. Throws InputError as
// compile() does, and for a hide option that does not compile.
Compiled compile_for_steps(std::string name, std::string bytes, CompileOptions options,
                           const StepRequest& request);

}  // namespace pupil
