// The REPL's state: one compilation, one front end and one machine for all its inputs.
//
// Each input becomes a Program of its own. It imports every global that the inputs before it made,
// and exports them again, so all the programs share one cell for each name. A new definition
// assigns that cell, and earlier functions see it.
#pragma once

#include <deque>
#include <memory>
#include <string>
#include <vector>

#include "compiler/front_end.h"
#include "tools/cli/execute.h"

namespace pupil {

class Session {
 public:
  // Runs the file. Whatever goes wrong in it, the definitions that worked are kept.
  Session(Machine& machine, ProgramFile& file, const Surroundings& surroundings);

  Language language() const { return compilation_.module.language; }
  // Every name that an input could use.
  std::vector<std::string> names() const;

  // Reports its own errors. Returns false if the input asks to leave.
  bool evaluate(std::string input);

 private:
  void start_from_source(ProgramFile& file);
  void start_from_bytecode(ProgramFile& file);
  // Tells whether the form asked for it.
  bool give_help(const Syntax& form) const;
  bool is_command(const Syntax& form, std::string_view name) const;
  void lower(SourceForms input);
  void lower_step(const Syntax& form);
  void compile_and_run();
  void run(Program program);

  Machine& machine_;
  const Surroundings& surroundings_;
  Compilation compilation_;
  std::unique_ptr<FrontEnd> front_end_;
  std::deque<Program> programs_;
  std::vector<const Unit*> units_;  // the newest first
  std::size_t input_count_ = 0;
};

}  // namespace pupil
