// A suite's tests and options are taken out of its forms here, so no front end knows of them. The
// rest is an ordinary program, in whose scope the tests' expressions are then lowered.
#include "compiler/suite/compile_suite.h"

#include <algorithm>
#include <functional>

#include "compiler/compile.h"
#include "compiler/reader/read_file.h"
#include "compiler/source/disk_files.h"
#include "compiler/source/near_miss.h"
#include "compiler/suite/forms.h"
#include "compiler/suite/library_names.h"
#include "compiler/suite/test_parser.h"
#include "runtime/builtins/library.h"

namespace pupil {
namespace {

constexpr std::size_t any = FormShape::any;

void parse_suite_option(const Syntax& option, Suite& suite) {
  const auto one_file = [&](std::string& file, std::string_view example) {
    const FormShape shape(option, example);
    if (!file.empty()) reject_form(option, "is given twice");
    file = shape.text(*shape.arguments(1, 1)[0]);
  };
  const std::string_view head = head_of(option);
  if (head == "file") {
    one_file(suite.file, "\"a1.rkt\"");
  } else if (head == "reference") {
    one_file(suite.reference, "\"solution.rkt\"");
  } else if (head == "support") {
    const FormShape shape(option, "\"helper.rkt\" \"cat.png\"");
    for (const Syntax* file : shape.arguments(0, any)) suite.support.push_back(shape.text(*file));
  } else if (head == "from-student") {
    const FormShape shape(option, "reverse length");
    for (const Syntax* name : shape.arguments(0, any)) {
      suite.from_student.push_back(shape.name(*name));
    }
  } else if (head == "strict") {
    FormShape(option, "").arguments(0, 0);
    suite.strict = true;
  } else {
    NearMiss near_miss(head);
    for (const char* word : {"file", "reference", "support", "from-student", "strict"}) {
      near_miss.consider(word);
    }
    throw Diagnostic{"suite : needed an option: file, reference, support, from-student or strict",
                     option.position, near_miss.note()};
  }
}

class SuiteCompiler {
 public:
  SuiteCompiler(Compilation& compilation, SourceForms file, Suite& suite)
      : compilation_(compilation),
        file_(std::move(file)),
        forms_(record_of(file_.language).has_effects ? flatten_test_groups(file_.forms)
                                                     : file_.forms),
        suite_(suite),
        parser_(compilation, file_.language, forms_, suite) {}

  void compile() {
    read_options();
    separate_tests();
    compilation_.options.import_unbound = true;
    std::vector<std::string>& imports = compilation_.options.imports;
    imports = suite_.from_student;
    imports.insert(imports.end(), suite_.library_names.begin(), suite_.library_names.end());
    const std::unique_ptr<FrontEnd> front_end = make_front_end(compilation_, file_.language);
    front_end->lower_program(file_);
    explain_absent_file();
    for (const Syntax* test : tests_) {
      reporting([&] { suite_.tests.push_back(parser_.parse(*front_end, *test)); });
    }
    if (!suite_.tests.empty()) generate();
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

  void read_options() {
    bool seen = false;
    for (const Syntax* form : forms_) {
      if (!parser_.is_suite_form(*form)) continue;
      reporting([&] {
        if (std::exchange(seen, true)) reject_form(*form, "may stand only once in a file");
        const FormShape shape(*form, "\"Assignment 1\" (file \"a1.rkt\")");
        const SyntaxSpan arguments = shape.arguments(1, any);
        suite_.title = shape.text(*arguments[0]);
        for (const Syntax* option : arguments.subspan(1)) parse_suite_option(*option, suite_);
      });
    }
  }

  void separate_tests() {
    file_.forms.clear();
    for (const Syntax* form : forms_) {
      if (parser_.is_suite_form(*form)) continue;
      reporting([&] {
        if (parser_.is_test(*form)) {
          tests_.push_back(form);
        } else if (const Syntax* kept = without_submission(*form)) {
          warn_of_late_command(*kept);
          file_.forms.push_back(kept);
        }
      });
    }
  }

  // A file of checks often requires the program that it tests. Here that would be whichever copy
  // lies beside the suite, so the mention is dropped, and the names come from each submission.
  const Syntax* without_submission(const Syntax& form) {
    const std::string_view head = head_of(form);
    if (head != "require" && head != "load") return &form;
    std::vector<const Syntax*> items;
    for (const Syntax* item : form.items()) {
      const std::string_view clause = head_of(*item);
      const bool is_selection = (clause == "only-in" || clause == "file") && item->size > 1;
      const bool is_renaming = (clause == "prefix-in" || clause == "rename-in") && item->size > 2;
      if (is_renaming && names_submission((*item)[clause == "prefix-in" ? 2 : 1])) {
        reject_form(*item, "cannot be applied to the students' file; use their names as they are");
      }
      if (!names_submission(is_selection ? (*item)[1] : *item)) items.push_back(item);
    }
    if (items.size() == form.size) return &form;
    if (items.size() == 1) return nullptr;
    auto* shorter = compilation_.arena.make<Syntax>(form);
    shorter->children = compilation_.arena.copy(items).data();
    shorter->size = static_cast<std::uint32_t>(items.size());
    return shorter;
  }

  bool names_submission(const Syntax& path) {
    if (path.kind != Syntax::Kind::Text) return false;
    const std::string name(path.text());
    if (file_name_of(name) == file_name_of(suite_.file) || name == suite_.reference) return true;
    if (std::count(suite_.support.begin(), suite_.support.end(), name) == 0) undeclared_ = &path;
    return false;
  }

  void warn_of_late_command(const Syntax& form) {
    const std::string_view head = head_of(form);
    if (!tests_.empty() && head.ends_with('!')) {
      compilation_.diagnostics.push_back(
          {std::string(head) + " : runs before every test, even those above it", form.position,
           "to keep it to one test, put it inside that test", Diagnostic::Severity::Warning});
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
    std::vector<core::Lambda*> functions = parser_.functions();
    suite_.guard = static_cast<std::uint32_t>(functions.size());
    functions.push_back(make_guard(*tests_.front()));
    compilation_.module.forms.push_back(
        {FormKind::Callable, tests_.front(), compilation_.arena.copy(functions), nullptr});
    suite_.program = generate_program(compilation_);
    parser_.report_lost_assignments();

    const Program& program = suite_.program;
    suite_.first_function = program.forms.back().first_function;
    suite_.assigns_imports =
        std::any_of(program.code.begin(), program.code.end(), [&](const Instruction& instruction) {
          return instruction.op == Op::SetGlobal &&
                 program.globals[static_cast<std::size_t>(instruction.operands[1])].imported;
        });
    reject_copy_of_submission();
    question_required_file();
    warn_of_self_sufficiency();
    if (suite_.library_names.empty()) {
      suite_.library_names = find_library_names(forms_, suite_);
    } else {
      guess_library_names(forms_, tests_, suite_, compilation_.diagnostics);
    }
  }

  // It could come in by a way that without_submission() does not see, such as a helper's `require`.
  void reject_copy_of_submission() {
    for (std::size_t index = 1; index < compilation_.sources.size(); ++index) {
      const std::string& name = compilation_.sources[index].name;
      if (file_name_of(name) != file_name_of(suite_.file)) continue;
      compilation_.diagnostics.push_back(
          {"the suite would test this copy of " + name + ", rather than each student's",
           {1, 1, static_cast<std::uint32_t>(index)},
           "do not require it: whatever the suite leaves undefined comes from the submission"});
    }
  }

  std::string advice_to_declare() const {
    return "if students hand in that file, say so: (suite \"Title\" (file \"" +
           std::string(undeclared_->text()) + "\"))";
  }

  void explain_absent_file() {
    for (Diagnostic& diagnostic : compilation_.diagnostics) {
      if (undeclared_ != nullptr && diagnostic.position == undeclared_->position &&
          suite_.file.empty()) {
        diagnostic.note = advice_to_declare();
      }
    }
  }

  // A required file that supplies every name is surely a solution, and everyone would pass. One
  // that supplies only some may be a solution or a helper, and the suite's `file` tells which.
  void question_required_file() {
    if (undeclared_ == nullptr) return;
    const Program& program = suite_.program;
    const auto is_students = [&](const Global& global) {
      return global.imported && !is_library_name(suite_, program.text(global.name));
    };
    const std::string name(undeclared_->text());
    const std::string advice = advice_to_declare();
    if (!suite_.checks_structure && !suite_.checks_assertions &&
        std::none_of(program.globals.begin(), program.globals.end(), is_students)) {
      compilation_.diagnostics.push_back(
          {"the tests use nothing from a submission, because " + name + " defines it all",
           undeclared_->position, advice});
    } else if (suite_.file.empty()) {
      compilation_.diagnostics.push_back(
          {"the tests use this copy of " + name + ", and no student's version of what it defines",
           undeclared_->position, advice + "; if not, name the file that they do hand in",
           Diagnostic::Severity::Warning});
    }
  }

  // A solution with its own assertions is a valid suite, which every submission passes.
  void warn_of_self_sufficiency() {
    const std::vector<Global>& globals = suite_.program.globals;
    if (undeclared_ != nullptr || suite_.checks_structure || suite_.checks_assertions ||
        std::any_of(globals.begin(), globals.end(), std::mem_fn(&Global::imported))) {
      return;
    }
    compilation_.diagnostics.push_back(
        {"the tests use nothing from a submission", tests_.front()->position,
         "leave undefined what students must write, and list it in from-student if it is built in",
         Diagnostic::Severity::Warning});
  }

  Compilation& compilation_;
  SourceForms file_;
  std::vector<const Syntax*> forms_;
  Suite& suite_;
  TestParser parser_;
  std::vector<const Syntax*> tests_;
  const Syntax* undeclared_ = nullptr;  // a required file that is not among the support files
};

CompiledSuite compile_importing(std::vector<std::string> library_names, const std::string& name,
                                const std::string& bytes, const CompileOptions& options) {
  Compilation compilation(options);
  CompiledSuite compiled;
  compiled.suite.library_names = std::move(library_names);
  compiled.suite.from_student = options.redefinable;
  SuiteCompiler(compilation, read_main_file(compilation, name, bytes), compiled.suite).compile();
  compiled.diagnostics = std::move(compilation.diagnostics);
  compiled.sources = std::move(compilation.sources);
  return compiled;
}

}  // namespace

CompiledSuite compile_suite(const std::string& name, const std::string& bytes,
                            CompileOptions options) {
  // Whatever is left of `step` forms and assertions, in the suite or a file that it requires, is
  // no test.
  options.definitions_only = true;
  // Only a first compilation can tell which names the suite takes from its other files.
  CompiledSuite compiled = compile_importing({}, name, bytes, options);
  if (compiled.suite.library_names.empty()) return compiled;
  return compile_importing(compiled.suite.library_names, name, bytes, options);
}

}  // namespace pupil
