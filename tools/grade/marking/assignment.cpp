#include "tools/grade/marking/assignment.h"

#include <algorithm>
#include <functional>

#include "compiler/source/disk_files.h"
#include "compiler/source/render.h"
#include "compiler/suite/exercises.h"
#include "compiler/suite/library_names.h"
#include "compiler/suite/supplied_names.h"
#include "runtime/limits.h"
#include "tools/grade/fingerprint.h"
#include "tools/grade/marking/series.h"

namespace pupil {
namespace {

class FilesFrom final : public Files {
 public:
  explicit FilesFrom(std::function<std::string(const std::string&)> read)
      : read_(std::move(read)) {}
  std::string read(const std::string& name) override { return read_(name); }

 private:
  std::function<std::string(const std::string&)> read_;
};

}  // namespace

Assignment::Assignment(const std::string& suite_path, const GraderOptions& options)
    : options_(options),
      allowance_{std::min(options.fuel.value_or(limits::test_fuel), limits::unlimited),
                 std::min(options.memory_bytes.value_or(limits::test_memory), limits::unlimited)},
      folder_(folder_of(suite_path)),
      name_(file_name_of(suite_path)) {
  try {
    compile_the_suite();
    for (const std::string& name : suite().support) read(name);
    if (!suite().reference.empty()) compile_reference();
    for (const std::string& name : suite().faulty_versions) compile_faulty_version(name);
    compiled_.diagnostics.clear();
    report_unknown_bans(compiled_, reference_ ? &reference_->program : nullptr);
    accept(compiled_.diagnostics, compiled_.sources, folder_, "the suite");
  } catch (const InputError& error) {
    throw GradeError(error.what());
  } catch (const BytecodeError& error) {
    throw GradeError("a bytecode file that the suite names is unusable: " +
                     std::string(error.what()));
  }
  series_ = list_series(*this, suite());
  prepare_for_loading(compiled_.suite);
  if (fitted_) split_series(fitted_->suite, series_);
  make_outline();
}

std::string Assignment::read(const std::string& name) {
  const auto found = files_.find(name);
  if (found != files_.end()) return found->second;
  return files_[name] = read_whole_file(name.starts_with('/') ? name : folder_ + name);
}

std::vector<std::string> Assignment::paths() const {
  std::vector<std::string> paths;
  for (const auto& [name, bytes] : files_) {
    paths.push_back(name.starts_with('/') ? name : folder_ + name);
  }
  return paths;
}

const std::string* Assignment::support_file(const std::string& name) const {
  const std::vector<std::string>& support = suite().support;
  auto found = std::find(support.begin(), support.end(), name);
  if (found == support.end()) {
    found = std::find_if(support.begin(), support.end(), [&](const std::string& listed) {
      return file_name_of(listed) == file_name_of(name);
    });
  }
  return found == support.end() ? nullptr : &files_.at(*found);
}

std::optional<std::string> Assignment::read_data(const std::string& name) const {
  const std::string* support = support_file(name);
  return support != nullptr ? std::optional(*support) : std::nullopt;
}

CompileOptions Assignment::suite_options(Files& files) const {
  CompileOptions options;
  options.language = options_.language;
  options.files = &files;
  options.data_files = this;
  options.redefinable = exercises_;
  return options;
}

// Keeps the warnings, and throws if there is an error.
void Assignment::accept(const std::vector<Diagnostic>& diagnostics,
                        const std::deque<Source>& sources, const std::string& folder,
                        const std::string& what) {
  std::string errors;
  for (const Diagnostic& diagnostic : diagnostics) {
    (diagnostic.severity == Diagnostic::Severity::Error ? errors : warnings_) +=
        render(diagnostic, sources, {.folder = folder});
  }
  if (errors.empty()) return;
  errors.pop_back();
  throw GradeError(what + " has errors, so nobody was marked\n" + errors);
}

void Assignment::compile_the_suite() {
  const std::string bytes = read(name_);
  if (is_bytecode(bytes)) {
    throw GradeError(folder_ + name_ + " is bytecode, but a suite must be given as source");
  }
  std::map<std::string, HandedIn> surveyed;
  const Survey survey = [&](const std::string& name, const std::string& copy) {
    if (!surveyed.contains(name))
      surveyed[name] = options_.survey ? options_.survey(name, copy) : HandedIn::No;
    return surveyed[name];
  };
  compiled_ = compile_suite(name_, bytes, suite_options(*this), survey);
  if (!suite().tests.empty()) find_exercises();
  if (!exercises_.empty()) {
    // The errors of the first compilation may be about these very names.
    compiled_ = compile_suite(name_, bytes, suite_options(*this), survey);
    if (suite().reference.empty()) builtins_under_test(compiled_);
  }
  // A copy of the students' file may have been read, but it is no part of the assignment.
  std::erase_if(files_, [&](const auto& file) {
    const auto is_it = [&](const std::string& name) {
      return file_name_of(name) == file_name_of(file.first);
    };
    return file.first != name_ && file.first != suite().reference &&
           std::any_of(suite().files.begin(), suite().files.end(), is_it);
  });
  accept(compiled_.diagnostics, compiled_.sources, folder_, "the suite");
  if (suite().tests.empty()) {
    throw GradeError(folder_ + name_ +
                     " has no tests; a suite needs an assertion such as (same! (double 2) 4)");
  }
}

void Assignment::find_exercises() {
  const std::string& reference = suite().reference;
  if (reference.empty()) {
    exercises_ = builtins_under_test(compiled_);
  } else if (const std::string bytes = read(reference); !is_bytecode(bytes)) {
    exercises_ = builtins_defined_in(file_name_of(reference), bytes, suite(), suite_options(*this));
  }
}

Suite Assignment::compile_traceable_suite() const {
  FilesFrom files([&](const std::string& name) { return files_.at(name); });
  CompileOptions options = suite_options(files);
  options.traceable = true;
  Suite traceable = recompile_suite(name_, files_.at(name_), options, suite()).suite;
  if (reference_) settle_library_names(traceable, reference_->program);
  prepare_for_loading(traceable);
  return traceable;
}

void Assignment::prepare_for_loading(Suite& suite) const {
  split_series(suite, series_);
  link_supplied_names(suite);
}

// The submission's files are in a folder of their own, so that they cannot name the suite's.
std::optional<CompiledSuite> Assignment::fit_suite_to(SubmittedProgram& submitted,
                                                      const Solution& solution) const {
  if (!needs_syntax_of(suite(), solution.program, solution.syntax) || !submitted.has_source())
    return std::nullopt;
  const std::string folder = "(submission)/";
  const CompileOptions own = submitted.options();
  FilesFrom files([&](const std::string& name) {
    if (name == folder + submitted.source_name()) return submitted.source_bytes();
    if (name.starts_with(folder)) return own.files->read(name.substr(folder.size()));
    const auto found = files_.find(name);
    if (found == files_.end()) throw InputError("cannot read " + name);
    return found->second;
  });
  CompileOptions options = suite_options(files);
  options.defers_placeholders = true;
  options.submitted_files = {folder + submitted.source_name()};
  for (const std::string& name : own.submitted_files)
    options.submitted_files.push_back(folder + name);
  choose_adopted_names(suite(), solution.program, options);
  CompiledSuite fitted = recompile_suite(name_, files_.at(name_), options, suite());
  split_series(fitted.suite, series_);
  return fitted.suite.tests.size() == suite().tests.size() ? std::optional(std::move(fitted))
                                                           : std::nullopt;
}

void Assignment::compile_reference() {
  const std::string& name = suite().reference;
  const std::string bytes = read(name);
  FilesFrom neighbours([&](const std::string& other) { return read(folder_of(name) + other); });
  SubmittedProgram submitted(*this, file_name_of(name), bytes, neighbours);
  reference_ = submitted.compile_solution();
  accept(reference_->diagnostics, reference_->sources, folder_ + folder_of(name),
         "the reference solution");
  settle_library_names(compiled_.suite, reference_->program);
  fitted_ = fit_suite_to(submitted, *reference_);
  if (reference_->usage) find_private_names();
  if (suite().faulty_versions.empty()) return;
  CompileOptions options = submitted.options();
  options.definitions_only = options.open_globals = true;
  open_reference_ =
      submitted.has_source() ? submitted.compile_source(options).program : reference_->program;
}

// A faulty version may leave out whatever it shares with the reference.
void Assignment::compile_faulty_version(const std::string& name) {
  const std::string bytes = read(name);
  FilesFrom neighbours([&](const std::string& other) { return read(folder_of(name) + other); });
  SubmittedProgram submitted(*this, file_name_of(name), bytes, neighbours);
  if (!submitted.has_source()) {
    faulty_[name] = decode_bytecode(bytes);
    return;
  }
  CompileOptions options = submitted.options();
  options.definitions_only = true;
  options.import_unbound = true;
  Solution compiled = submitted.compile_source(options);
  for (const Global& global : compiled.program.globals) {
    const std::string_view wanted = compiled.program.text(global.name);
    if (global.imported && !exports(reference_->program, wanted)) {
      compiled.diagnostics.push_back({std::string(wanted) + " : needs to be defined", {}});
    }
  }
  accept(compiled.diagnostics, compiled.sources, folder_ + folder_of(name), name);
  faulty_[name] = std::move(compiled.program);
}

void Assignment::find_private_names() {
  std::set<std::string_view> mentioned(suite().from_student.begin(), suite().from_student.end());
  for (const Global& global : suite().program.globals) {
    if (global.imported) mentioned.insert(suite().program.text(global.name));
  }
  for (const SuiteTest& test : suite().tests) {
    for (const Check& check : test.checks) mentioned.insert(check.subject);
  }
  for (const Global& global : reference_->program.globals) {
    const auto reach = reference_->usage->reach(reference_->program.text(global.name));
    if (!reach) continue;
    for (const std::string_view helper : reach->definitions) {
      if (!mentioned.contains(helper)) private_.emplace(helper);
    }
  }
}

void Assignment::make_outline() {
  outline_.title = suite().title.empty() ? name_ : suite().title;
  outline_.file = suite().first_file();
  for (const SuiteTest& test : suite().tests) {
    outline_.tests.push_back({test.name, Points(test.points_numerator, test.points_denominator),
                              test.hidden && !options_.shows_hidden, test.hint, test.source,
                              std::string(test.shown_after)});
    seeds_.push_back(Fingerprint().add(loading_seed()).add(test.name).value());
  }
  try {
    max_score(outline_);
  } catch (const std::overflow_error&) {
    throw GradeError("the suite's points have too many different denominators to add up exactly");
  }

  Fingerprint fingerprint;
  fingerprint.add(files_.at(name_));
  for (const auto& [name, bytes] : files_) {
    if (name != name_) fingerprint.add(name).add(bytes);
  }
  fingerprint.add(options_.language ? name_of(*options_.language) : "");
  fingerprint.add(name_of(suite().program.language));
  fingerprint.add(allowance_.fuel).add(allowance_.memory).add(loading_seed());
  fingerprint.add(std::bit_cast<std::uint64_t>(options_.timeout_seconds.value_or(0)));
  if (options_.shows_hidden) fingerprint.add("shows hidden");
  if (!suite().files.empty() && suite().title.empty()) fingerprint.add(suite().first_file());
  outline_.fingerprint = fingerprint.value();
}

// The default grows with the fuel, so that fuel decides the mark even on a slow or busy machine.
double Assignment::backstop_seconds(Stage stage) const {
  const std::uint64_t fuel =
      stage.phase == Phase::Testing ? allowance(suite().tests[stage.index]).fuel : allowance_.fuel;
  const double usual =
      limits::test_seconds *
      std::max(1.0, static_cast<double>(fuel) / static_cast<double>(limits::test_fuel));
  const double asked = options_.timeout_seconds.value_or(usual);
  const bool is_one_run = stage.phase == Phase::Testing || stage.index > 0;
  return is_one_run ? asked : std::max<double>(asked, limits::test_seconds);
}

std::string Assignment::warning(Position position, std::string message, std::string note) const {
  return render({std::move(message), position, std::move(note), Diagnostic::Severity::Warning},
                compiled_.sources, {.folder = folder_});
}

std::string Assignment::complaint(Position position, std::string message) const {
  std::string text = "\n" + render(Diagnostic{std::move(message), position}, compiled_.sources,
                                   {.folder = folder_});
  text.pop_back();
  return text;
}

}  // namespace pupil
