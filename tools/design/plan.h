// What the design analysis learns from a file's text, and the functions that it compiles in order
// to learn the rest. A function is an index into the plan's Callable form, or nothing if it did not
// compile.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "tools/design/design.h"
#include "vm/bytecode/program.h"

namespace pupil::design {

using FunctionIndex = std::optional<std::uint32_t>;

// One way to read a design as the function's body.
struct Reading {
  std::string body;
  std::string definition;
  FunctionIndex function;
};

// One of the expressions that an assertion equates with its call.
struct Answer {
  std::string text;
  bool is_literal = false;
  bool is_recursive = false;
  bool is_circular = false;    // it holds the very call that it is equated with
  bool is_unfinished = false;  // it has a placeholder
  bool uses_arguments = false;
  std::string doubt;    // see Generaliser::doubt
  std::string problem;  // why it does not compile
  FunctionIndex thunk;
  FunctionIndex with_function;  // gives its value, with its argument in place of the function
  std::vector<Reading> readings;
};

struct Example {
  std::size_t call = 0;  // in the report
  std::uint32_t line = 0;
  std::vector<FunctionIndex> arguments;
  std::vector<Answer> answers;
  FunctionIndex guard;  // is like the function, but fails on this example's arguments
  bool has_recursive_answer = false;
};

// A function, and the assertions about it.
struct Subject {
  std::string name;
  bool is_built_in = false;
  bool is_recursive = false;  // its definition or one of its designs calls it
  FunctionIndex definition;   // gives the function, if the file defines it
  FunctionIndex table;        // is like the function, but knows only its examples
  FunctionIndex case_of;      // takes its arguments, and gives the number of their case
  std::vector<Example> examples;
};

struct Plan {
  Program program;
  std::vector<Subject> subjects;
  DesignReport report;  // with no designs yet
};

Plan make_plan(std::string name, std::string bytes, CompileOptions options,
               std::string_view only_function);

}  // namespace pupil::design
