#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "compiler/compile.h"
#include "compiler/suite/student_syntax.h"
#include "compiler/suite/usage.h"
#include "tools/grade/doubts/guesses.h"
#include "vm/bytecode/bytecode_file.h"

namespace pupil {

class Assignment;

struct Solution : Compiled {
  std::optional<Usage> usage;  // if the suite studies the source, and there is one
  std::vector<Guess> guesses;
  SyntaxNames syntax;
};

// One program that was handed in, as source or bytecode, and the only files that it may name: the
// suite's support files, and its own neighbours.
class SubmittedProgram final : private Files, private DataFiles {
 public:
  // `name` has no folder. The other arguments must outlive this object.
  SubmittedProgram(const Assignment& assignment, std::string name, std::string_view bytes,
                   Files& neighbours);

  // Lets its programs read its neighbours as they run, and not just the support files. They must
  // then not outlive this object.
  void open_folder() { folder_ = this; }

  // Each of these throws InputError or BytecodeError if the file is no program.

  // For the instructor's tests: without its own assertions and steps.
  Solution compile_solution();
  // False only for stripped bytecode.
  bool has_source();

  // For a program that has its source: what the suite's rules make of the options, and the program.
  CompileOptions options();
  const std::string& source_name() const { return name_; }
  std::string source_bytes() const;
  Solution compile_source(CompileOptions options, bool with_usage = false) const;

  // `alter` may change the core tree before its code is generated.
  Program compile_altered(CompileOptions options, const std::function<void(Compilation&)>& alter);
  // Overrides what the source says of its language from now on, or stops doing so.
  void impose(std::optional<Language> language) { imposed_ = language; }

  // For any program: the program with its own assertions.
  Solution compile_whole();

 private:
  std::string read(const std::string& name) override;
  std::optional<std::string> read_data(const std::string& name) const override;
  std::vector<Guess> lower(Compilation& compilation) const;
  Program generate(Compilation& compilation) const;
  Solution decode() const;
  Usage study(const Compilation& compilation) const;

  const Assignment& assignment_;
  std::string name_;
  std::string_view bytes_;
  Files& neighbours_;
  const DataFiles* folder_;
  bool is_bytecode_;
  std::optional<Language> imposed_;
  std::optional<std::vector<ArchivedFile>> archive_;  // once a bytecode file's has been looked for
};

}  // namespace pupil
