// A suite's tests and options are taken out of its forms here, so no front end knows of them. The
// rest is an ordinary program, in whose scope the tests' expressions are then lowered.
//
// Some things come to light only when a suite has been compiled: that a file which it requires is
// the students', or that a name is theirs though Pupil has it too. It is then compiled again.
#include "compiler/suite/compile_suite.h"

#include <algorithm>
#include <optional>

#include "compiler/compile.h"
#include "compiler/reader/read_file.h"
#include "compiler/suite/forms.h"
#include "compiler/suite/library_names.h"
#include "compiler/suite/options.h"
#include "compiler/suite/pitfalls.h"
#include "compiler/suite/student_syntax.h"
#include "compiler/suite/supplied_names.h"
#include "compiler/suite/test_groups.h"
#include "compiler/suite/test_parser.h"
#include "runtime/builtins/library.h"

namespace pupil {
namespace {

// What earlier compilations of the suite have found out.
struct Choices {
  std::vector<std::string> files = {};
  std::vector<std::string> students_forms = {};
  std::vector<std::string> library_names = {};
  bool are_final = false;

  bool operator==(const Choices&) const = default;
};

void append(std::vector<std::string>& names, const std::vector<std::string>& more) {
  names.insert(names.end(), more.begin(), more.end());
}

class SuiteCompiler {
 public:
  SuiteCompiler(Compilation& compilation, SourceForms file, Suite& suite, Choices& choices)
      : compilation_(compilation),
        file_(std::move(file)),
        suite_(suite),
        choices_(choices),
        forms_(open_groups(false)) {}

  // Gives false if it has changed the choices, so that the suite must be compiled again.
  bool compile(const Survey& survey) {
    read_options();
    find_files(survey);
    if (record_of(file_.language).has_effects) {
      checks_ = CheckNames(file_.language, forms_, files_->helper_forms());
    }
    parser_.emplace(compilation_, forms_, checks_, suite_);
    separate_tests();
    lower();
    if (!choices_.are_final && reconsider()) return false;
    excuse_errors(compilation_, *front_end_, forms_, suite_);
    if (!suite_.tests.empty()) generate();
    return suite_.library_names == choices_.library_names;
  }

 private:
  // An error gives up one form, so that one run reports them all.
  template <typename Action>
  void reporting(Action action) {
    try {
      action();
    } catch (Diagnostic& diagnostic) {
      report(compilation_.diagnostics, std::move(diagnostic));
    }
  }

  std::vector<const Syntax*> open_groups(bool in_order) {
    if (!record_of(file_.language).has_effects) return file_.forms;
    return open_test_groups(compilation_, file_.forms, in_order);
  }

  // A rackunit file may well call its tests `suite`, but that is no function.
  bool is_suite_form(const Syntax& form) const {
    return head_of(form) == "suite" &&
           std::none_of(forms_.begin(), forms_.end(), [](const Syntax* each) {
             return name_defined_by(*each) == "suite" &&
                    !each->items().back()->is_headed_by("test-suite");
           });
  }

  void read_options() {
    suite_.from_student = compilation_.options.redefinable;
    for (const Syntax* form : forms_) {
      if (!is_suite_form(*form)) continue;
      reporting([&] {
        if (std::exchange(has_options_, true)) reject_form(*form, "may stand only once in a file");
        parse_suite_form(*form, suite_);
      });
    }
  }

  // A file that was written for Racket or another Scheme runs in order there, and so it does here.
  void find_files(const Survey& survey) {
    declares_files_ = !suite_.files.empty();
    if (!declares_files_) suite_.files = choices_.files;
    files_.emplace(compilation_, forms_, suite_);
    if (suite_.files.empty() && !choices_.are_final) {
      suite_.files = choices_.files = files_->find_students_files(survey);
    }
    const bool is_unchanged = !has_options_ && !suite_.files.empty();
    if (is_unchanged) append(suite_.support, files_->shared_files());
    const auto is_pupil_test = [&](const Syntax* form) {
      const std::string_view head = head_of(*form);
      return head == "test" || find_assertion(AssertionFamily::Plain, head) != nullptr ||
             find_assertion(file_.language, head) != nullptr;
    };
    suite_.in_order = suite_.in_order || has_fixtures(file_.forms) ||
                      (is_unchanged && std::none_of(forms_.begin(), forms_.end(), is_pupil_test));
    if (suite_.in_order) forms_ = open_groups(true);
  }

  void separate_tests() {
    file_.forms.clear();
    if (!compilation_.options.submitted_files.empty()) require_submission();
    run_provided_suites();
    for (const Syntax* form : forms_) {
      if (is_suite_form(*form)) continue;
      reporting([&] {
        if (parser_->is_test(*form)) {
          tests_.push_back(form);
          if (suite_.in_order) bookmarks_.push_back(add_bookmark(*form));
        } else {
          keep(*form);
        }
      });
    }
  }

  void keep(const Syntax& form) {
    const Syntax* kept = files_->without_students_files(form);
    if (kept != &form && is_load(form) && loading_ == nullptr) loading_ = add_bookmark(form);
    const bool only_exits =
        name_defined_by(form).empty() && suite_.in_order && mentions_any(form, {"exit"});
    if (kept == nullptr || only_exits) return;
    if (!tests_.empty() && !suite_.in_order) warn_of_late_command(*kept, compilation_.diagnostics);
    file_.forms.push_back(kept);
  }

  // (require (only-in "file")), which binds the names of CompileOptions::adopted.
  void require_submission() {
    const Syntax& place = *forms_.front();
    const Syntax* path = text_at(compilation_, place, compilation_.options.submitted_files[0]);
    const Syntax* clause =
        list_at(compilation_, place, {name_at(compilation_, place, "only-in"), path});
    file_.forms.push_back(
        list_at(compilation_, place, {name_at(compilation_, place, "require"), clause}));
    suite_.holds_submission = true;
  }

  // A suite that code has made, and that the file leaves for another to run.
  void run_provided_suites() {
    for (const Syntax* form : std::vector(forms_)) {
      if (!form->is_headed_by("define") || form->size != 3 || !(*form)[1].is_name() ||
          !checks_.runs_checks((*form)[2]) || (*form)[2].is_headed_by("lambda")) {
        continue;
      }
      const Syntax& name = (*form)[1];
      const auto mentions = [&](bool is_provide) {
        return std::any_of(forms_.begin(), forms_.end(), [&](const Syntax* other) {
          return other != form && other->is_headed_by("provide") == is_provide &&
                 mentions_any(*other, {name.name->text});
        });
      };
      if (!mentions(true) || mentions(false)) continue;
      forms_.push_back(
          list_at(compilation_, name, {name_at(compilation_, name, "run-tests"), &name}));
    }
  }

  // A constant that stands among the forms only to show, once they are lowered, how many come
  // first.
  const Syntax* add_bookmark(const Syntax& place) {
    return file_.forms.emplace_back(atom_at(compilation_, place, Syntax::Kind::Integer));
  }

  std::size_t take_bookmark(const Syntax* bookmark) {
    std::vector<core::Form>& forms = compilation_.module.forms;
    const auto found = std::find_if(forms.begin(), forms.end(), [&](const core::Form& form) {
      return form.source == bookmark;
    });
    return static_cast<std::size_t>((found != forms.end() ? forms.erase(found) : found) -
                                    forms.begin());
  }

  void lower() {
    CompileOptions& options = compilation_.options;
    options.import_unbound = true;
    suite_.students_forms = choices_.students_forms;
    suite_.library_names = choices_.library_names;
    append(suite_.from_student, suite_.students_forms);
    // Where the student's names are renamed, the plain ones are Pupil's.
    append(options.imports, files_->renames() ? suite_.students_forms : suite_.from_student);
    if (!suite_.holds_submission) append(options.imports, suite_.library_names);
    for (const auto& [name, students] : files_->chosen_names()) options.imports.push_back(name);
    front_end_ = make_front_end(compilation_, file_.language);
    front_end_->lower_program(file_);

    for (const Syntax* test : tests_) {
      reporting([&] { suite_.tests.push_back(parser_->parse(*front_end_, *test)); });
    }
    place_tests();
    suite_.library_forms = find_library_forms(*front_end_, forms_);
  }

  void place_tests() {
    std::size_t test = 0;
    for (const Syntax* form : file_.forms) {
      if (form == loading_) suite_.forms_before_submission = take_bookmark(form);
      if (test == bookmarks_.size() || form != bookmarks_[test]) continue;
      const std::size_t place = take_bookmark(form);
      if (test < suite_.tests.size()) suite_.tests[test].forms_before = place;
      ++test;
    }
    for (; test < suite_.tests.size(); ++test)
      suite_.tests[test].forms_before = compilation_.module.forms.size();
  }

  // Tells whether the suite must be compiled again.
  bool reconsider() {
    std::set<std::string_view> students;
    for (const core::Global* global : compilation_.module.globals) {
      if (global->imported && !is_library_name(suite_, global->name)) students.insert(global->name);
    }
    const bool imports_nothing = students.empty();
    if (!suite_.files.empty()) add_conveniences(students);
    add_dependent_names(forms_, students);
    std::vector<const Syntax*> idle;
    std::copy_if(tests_.begin(), tests_.end(), std::back_inserter(idle),
                 [&](const Syntax* test) { return !mentions_any(*test, students); });

    const Choices before = choices_;
    const bool studies_source = suite_.checks_structure || suite_.checks_assertions;
    const bool tests_nothing = (imports_nothing && !studies_source) || has_error_in_other_file();
    if (!declares_files_ && (tests_nothing || (!has_options_ && !suite_.files.empty()))) {
      append(choices_.files,
             files_->find_tested_files(forms_, idle, tests_nothing && suite_.files.empty()));
    }
    if (choices_ == before) {
      append(choices_.students_forms,
             find_students_forms(compilation_, suite_, forms_, tests_, idle));
    }
    return choices_ != before;
  }

  // Any of these may turn out to be what the students' file is for.
  void add_conveniences(std::set<std::string_view>& names) const {
    for (const Syntax* test : tests_) {
      find_name(*test, [&](std::string_view name) {
        const Builtin* builtin = find_builtin(file_.language, name);
        if (builtin != nullptr && !builtin->is_check && !name.starts_with("exn") &&
            record_of(file_.language).is_convenience(name)) {
          names.insert(name);
        }
        return false;
      });
    }
  }

  // A template that students are to fill in need not compile.
  bool has_error_in_other_file() const {
    const std::vector<Diagnostic>& all = compilation_.diagnostics;
    return !has_options_ && std::any_of(all.begin(), all.end(), [](const Diagnostic& diagnostic) {
      return diagnostic.severity == Diagnostic::Severity::Error && diagnostic.position.file > 0;
    });
  }

  // From here on, a name that the suite takes from a submission is spelt as the student spells it.
  void use_students_names() {
    for (const std::string_view name : find_open_names(*front_end_, forms_)) {
      suite_.open_names.emplace_back(name, files_->students_name(name));
    }
    for (const auto& [name, students] : files_->chosen_names())
      suite_.from_student.push_back(students);
    if (!files_->renames()) return;
    for (core::Global* global : compilation_.module.globals) {
      if (!global->imported) continue;
      const std::string students = files_->students_name(global->name);
      if (students != global->name) suite_.from_student.push_back(students);
      global->name = compilation_.arena.copy(students);
    }
    for (SuiteTest& test : suite_.tests) rename_within(test.checks);
  }

  void rename_within(std::vector<Check>& checks) const {
    for (Check& check : checks) {
      check.subject = files_->students_name(check.subject);
      for (SuiteExpression& each : check.expressions)
        each.callee = files_->students_name(each.callee);
      rename_within(check.body);
    }
  }

  // See Suite::guard.
  core::Lambda* make_guard(const Syntax& source) {
    core::Builder& build = compilation_.build;
    const auto parameters = compilation_.arena.copy(
        {build.variable("token"), build.variable("function"), build.variable("arguments")});
    const auto parameter = [&](std::size_t i) { return build.reference(source, parameters[i]); };
    const Library& library = Library::instance();
    core::Call* result =
        build.call(source, library.get(Vocabulary::Scheme, "apply"), {parameter(1), parameter(2)});
    return build.lambda(
        source, parameters,
        build.call(source, library.get(Vocabulary::Scheme, "cons"), {parameter(0), result}));
  }

  void generate() {
    use_students_names();
    std::vector<core::Lambda*> functions = parser_->functions();
    suite_.guard = static_cast<std::uint32_t>(functions.size());
    functions.push_back(make_guard(*tests_.front()));
    compilation_.module.forms.push_back(
        {FormKind::Callable, tests_.front(), compilation_.arena.copy(functions), nullptr});
    suite_.program = generate_program(compilation_);
    parser_->report_lost_assignments();

    const Program& program = suite_.program;
    suite_.first_function = program.forms.back().first_function;
    if (suite_.holds_submission) return;
    suite_.assigns_imports =
        std::any_of(program.code.begin(), program.code.end(), [&](const Instruction& instruction) {
          return instruction.op == Op::SetGlobal &&
                 program.globals[static_cast<std::size_t>(instruction.operands[1])].imported;
        });
    if (loading_ != nullptr) suite_.supplied = find_supplied_names(suite_);
    report_pitfalls(compilation_, *files_, suite_);
    if (!suite_.library_names.empty()) {
      guess_library_names(forms_, tests_, suite_, compilation_.diagnostics);
    } else if (!choices_.are_final && !files_->renames()) {
      choices_.library_names = find_library_names(forms_, suite_);
      if (suite_.in_order) std::erase(choices_.library_names, "fail");
      choices_.are_final = !choices_.library_names.empty();
    }
  }

  Compilation& compilation_;
  SourceForms file_;
  Suite& suite_;
  Choices& choices_;
  std::vector<const Syntax*> forms_;
  bool has_options_ = false;
  bool declares_files_ = false;
  std::optional<NamedFiles> files_;
  CheckNames checks_;
  std::optional<TestParser> parser_;
  std::unique_ptr<FrontEnd> front_end_;
  std::vector<const Syntax*> tests_;
  std::vector<const Syntax*> bookmarks_;  // one for each test, if they run in order
  const Syntax* loading_ = nullptr;       // the bookmark of the `load` of the students' file
};

CompiledSuite compile_until_settled(const std::string& name, const std::string& bytes,
                                    CompileOptions options, const Survey& survey, Choices choices) {
  // Whatever is left of `step` forms and assertions, in the suite or a file that it requires, is
  // no test.
  options.definitions_only = true;
  for (;;) {
    Compilation compilation(options);
    CompiledSuite compiled;
    SuiteCompiler compiler(compilation, read_main_file(compilation, name, bytes), compiled.suite,
                           choices);
    if (compiler.compile(survey)) {
      compiled.diagnostics = std::move(compilation.diagnostics);
      compiled.sources = std::move(compilation.sources);
      return compiled;
    }
  }
}

}  // namespace

CompiledSuite compile_suite(const std::string& name, const std::string& bytes,
                            CompileOptions options, const Survey& survey) {
  return compile_until_settled(name, bytes, std::move(options), survey, {});
}

CompiledSuite recompile_suite(const std::string& name, const std::string& bytes,
                              CompileOptions options, const Suite& earlier) {
  return compile_until_settled(
      name, bytes, std::move(options), {},
      {earlier.files, earlier.students_forms, earlier.library_names, true});
}

}  // namespace pupil
