// Function design, as CSC104 teaches it. In `(same! (f argument ...) e ...)` each `e` is a goal
// example if it is a literal, a full design if putting parameters in place of the arguments makes
// it a body for `f`, and otherwise a partial design.
//
// The text cannot tell a use of an argument from a coincidence, so each body is compiled, and tried
// on the file's other examples and against the definition of `f`.
#pragma once

#include <deque>
#include <string>
#include <vector>

#include "compiler/compilation.h"
#include "runtime/limits.h"

namespace pupil {

class Machine;
struct Program;

struct Design {
  enum class Kind : std::uint8_t { GoalExample, Partial, Full };

  Kind kind = Kind::GoalExample;
  std::string expression;
  std::string definition;     // that a full design yields
  std::string explanation;    // why a partial design falls short, or what a full one was tried on
  bool is_confirmed = false;  // a full design that agreed with an example's value or the definition
};

// One assertion.
struct DesignedCall {
  Position position;
  std::string function;  // empty if the assertion has no call, and so no designs
  std::string call;
  std::vector<Design> designs;
};

struct DesignReport {
  std::vector<DesignedCall> calls;  // in the order of the main file
  // Problems do not stop the analysis: designs are written before the definitions that they lead
  // to.
  std::vector<Diagnostic> diagnostics;
  std::deque<Source> sources;
};

struct DesignRequest {
  std::string function = {};  // if it is not empty, only this function's assertions are studied
  std::uint64_t definition_fuel = limits::trace_fuel;  // for each top-level form
  // A correct solution, whose functions take the place of the file's own. It may be null.
  const Program* reference = nullptr;
};

// Compiles the file and runs its definitions. It resets the machine when it is done, and leaves it
// with the limits that it had. Throws InputError as compile() does, and an Error if interrupted.
DesignReport analyse_designs(Machine& machine, std::string name, std::string bytes,
                             CompileOptions options, const DesignRequest& request = {});

}  // namespace pupil
