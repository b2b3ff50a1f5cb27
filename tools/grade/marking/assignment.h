#pragma once

#include <map>
#include <set>
#include <string>

#include "compiler/suite/compile_suite.h"
#include "tools/grade/marking/options.h"
#include "tools/grade/marking/progress.h"
#include "tools/grade/marking/submitted_program.h"
#include "tools/grade/result.h"

namespace pupil {

// What one test, or one top-level form, may spend.
struct Allowance {
  std::uint64_t fuel = 0;
  std::size_t memory = 0;
};

// All that is the same for every submission: the suite, the files that it names, and the limits.
// It is compiled once, before any worker starts, and never changes.
class Assignment final : private Files, public DataFiles {
 public:
  // Throws GradeError.
  Assignment(const std::string& suite_path, const GraderOptions& options);

  const GraderOptions& options() const { return options_; }
  const Suite& suite() const { return compiled_.suite; }
  const SuiteOutline& outline() const { return outline_; }
  const std::string& warnings() const { return warnings_; }

  // The paths of the suite and of every file that it reads.
  std::vector<std::string> paths() const;

  // Null unless the suite lists a support file of this name, in whatever folder.
  const std::string* support_file(const std::string& name) const;
  // The instructor's programs read only support files.
  std::optional<std::string> read_data(const std::string& name) const override;

  // Null if the suite names none.
  const Solution* reference() const { return reference_ ? &*reference_ : nullptr; }
  // The reference, compiled so that a faulty version's definitions can take the place of its own.
  const Program& open_reference() const { return open_reference_; }
  const Program& faulty_version(const std::string& name) const { return faulty_.at(name); }
  // Whether the reference uses this definition as a helper, and the suite never mentions it.
  bool is_private_to_reference(std::string_view name) const { return private_.contains(name); }

  Allowance allowance() const { return allowance_; }
  Allowance allowance(const SuiteTest& test) const {
    return {test.fuel.value_or(allowance_.fuel), test.memory.value_or(allowance_.memory)};
  }
  // The wall time after which a worker is stopped.
  double backstop_seconds(Stage stage) const;

  std::uint64_t loading_seed() const { return options_.seed.value_or(0); }
  // It depends on the test's name alone, so that editing a suite leaves its other tests alone.
  std::uint64_t seed_of(std::size_t test) const { return seeds_[test]; }

  // The suite compiled again, for tracing. Its tests match those of suite().
  Suite compile_traceable_suite() const;

  // The suite compiled again with a submission, if it needs that one's macros or structures.
  std::optional<CompiledSuite> fit_suite_to(SubmittedProgram& submitted,
                                            const Solution& solution) const;
  const Suite& suite_for_reference() const { return fitted_ ? fitted_->suite : suite(); }

  // For the instructor: a line end, and then a message about a place in the suite, with its line.
  std::string complaint(Position position, std::string message) const;
  // The same as a warning, with its line end after it.
  std::string warning(Position position, std::string message, std::string note) const;

 private:
  std::string read(const std::string& name) override;
  CompileOptions suite_options(Files& files) const;
  void accept(const std::vector<Diagnostic>& diagnostics, const std::deque<Source>& sources,
              const std::string& folder, const std::string& what);
  void compile_the_suite();
  void find_exercises();
  void prepare_for_loading(Suite& suite) const;
  void compile_reference();
  void compile_faulty_version(const std::string& name);
  void find_private_names();
  void make_outline();

  GraderOptions options_;
  Allowance allowance_;
  std::string folder_;
  std::string name_;
  std::map<std::string, std::string> files_;  // every file that was read, by its name in folder_
  std::vector<std::string> exercises_;        // see exercises.h
  CompiledSuite compiled_;
  std::optional<Solution> reference_;
  std::optional<CompiledSuite> fitted_;                     // to the reference
  std::map<std::size_t, std::vector<std::string>> series_;  // see series.h
  Program open_reference_;
  std::map<std::string, Program> faulty_;
  std::set<std::string, std::less<>> private_;
  std::vector<std::uint64_t> seeds_;
  SuiteOutline outline_;
  std::string warnings_;
};

}  // namespace pupil
