#include "compiler/suite/exercises.h"

#include <algorithm>
#include <map>

#include "compiler/compile.h"
#include "compiler/reader/read_file.h"
#include "compiler/source/near_miss.h"
#include "compiler/suite/forms.h"
#include "compiler/suite/library_names.h"
#include "runtime/builtins/library.h"
#include "runtime/language/real_names.h"

namespace pupil {
namespace {

using NamesInSuite = std::set<std::string_view>;

bool is_listed(std::string_view words, std::string_view name) {
  return words.find(" " + std::string(name) + " ") != std::string_view::npos;
}

// What a test wraps around its subject, or builds the subject's input with.
bool is_scaffolding(std::string_view name) {
  return is_listed(
      " + - * / = < > <= >= not eq? eqv? equal? same? string=? list cons vector car cdr cadr first"
      " rest null? empty? list? number? string? boolean? procedure? function? void error range "
      "iota ",
      name);
}

class SubjectFinder {
 public:
  explicit SubjectFinder(CompiledSuite& compiled)
      : compiled_(compiled), suite_(compiled.suite), compilation_({}) {
    const Source& source = compiled.sources[0];
    compilation_.options.language = suite_.program.language;
    forms_ = read_main_file(compilation_, source.name, source.text).forms;
    const Program& program = suite_.program;
    for (const Global& global : program.globals) {
      const std::string_view name = program.text(global.name);
      if (!global.imported) {
        own_.insert(name);
      } else if (!is_library_name(suite_, name)) {
        students_.insert(name);
      }
    }
    add_dependent_names(forms_, students_);
    for (const SuiteTest& test : suite_.tests) {
      const auto has_subject = [](const Check& check) { return !check.subject.empty(); };
      if (std::none_of(test.checks.begin(), test.checks.end(), has_subject)) {
        test_places_.emplace(test.position.line, test.position.column);
      }
    }
  }

  std::vector<std::string> find() {
    for (const Syntax* form : forms_) sort_names(*form);
    std::vector<std::string> found;
    for (const auto& [name, subject] : subjects_) {
      if (!relied_on_.contains(name)) {
        found.emplace_back(name);
      } else if (!subject.uses_suite) {
        refuse(std::string(name), subject.position);
      }
    }
    return found;
  }

 private:
  struct Subject {
    Position position;
    bool uses_suite = true;  // Its tests may only be checks on the suite's own data.
  };

  const Builtin* builtin_of(const Syntax& name) const {
    if (!name.is_name() || own_.contains(name.name->text)) return nullptr;
    return find_builtin(suite_.program.language, name.name->text);
  }

  // The names in a test that needs no submission are one thing, and all the others another.
  void sort_names(const Syntax& syntax) {
    if (syntax.is_name()) relied_on_.insert(syntax.name->text);
    if (syntax.kind != Syntax::Kind::List || head_of(syntax) == "quote") return;
    const Syntax* subject = is_test_of_builtin(syntax) ? subject_within(syntax, false) : nullptr;
    if (subject == nullptr) {
      for (const Syntax* item : syntax.items()) sort_names(*item);
      return;
    }
    Subject& known =
        subjects_.try_emplace(subject->name->text, Subject{subject->position}).first->second;
    known.uses_suite = known.uses_suite && mentions_any(syntax, own_);
  }

  bool is_test_of_builtin(const Syntax& form) const {
    const auto is_convenience = [&](std::string_view name) {
      return is_library_name(suite_, name) && !is_scaffolding(name);
    };
    return test_places_.contains({form.position.line, form.position.column}) &&
           !mentions_any(form, students_) && find_name(form, is_convenience) == nullptr;
  }

  // The outermost call inside a check, scaffolding aside, if it is of a built-in.
  const Syntax* subject_within(const Syntax& form, bool is_in_check) const {
    const std::string_view head = head_of(form);
    if (form.kind != Syntax::Kind::List || form.size == 0 || head == "quote") return nullptr;
    if (is_in_check && own_.contains(head)) return nullptr;
    const Builtin* builtin = builtin_of(form[0]);
    if (is_in_check && builtin != nullptr && !builtin->is_check && !is_scaffolding(head)) {
      return &form[0];
    }
    is_in_check = is_in_check || (builtin != nullptr ? builtin->is_check : head.ends_with('!')) ||
                  head.starts_with("check") ||
                  (head.starts_with("test-") && !is_listed(" test-case test-begin ", head));
    for (const Syntax* item : form.items()) {
      if (const Syntax* found = subject_within(*item, is_in_check)) return found;
    }
    return nullptr;
  }

  void refuse(const std::string& name, Position position) {
    compiled_.diagnostics.push_back(
        {name + " : is built in, so this test would pass whatever a student hands in", position,
         "if students must write it, say (suite \"Title\" (from-student " + name +
             ")), and the suite's other uses of it will be theirs too; if not, remove this test"});
  }

  CompiledSuite& compiled_;
  const Suite& suite_;
  Compilation compilation_;
  std::vector<const Syntax*> forms_;
  NamesInSuite own_;
  NamesInSuite students_;
  NamesInSuite relied_on_;
  std::set<std::pair<std::uint32_t, std::uint32_t>> test_places_;
  std::map<std::string_view, Subject> subjects_;
};

bool has_global_named(const Program& program, std::string_view name) {
  return std::any_of(program.globals.begin(), program.globals.end(),
                     [&](const Global& global) { return program.text(global.name) == name; });
}

// Only the front end knows its forms, so it is asked: a name that it would import means nothing.
bool is_known_to(Language language, const std::string& name) {
  if (!real_meanings(name).empty()) return true;
  CompileOptions options;
  options.language = language;
  options.import_unbound = true;
  return !has_global_named(compile("name", "(" + name + " 0)", options).program, name);
}

std::string similar_builtin(Language language, std::string_view name) {
  NearMiss near_miss(name);
  for (const Vocabulary vocabulary : record_of(language).vocabularies) {
    for (const Builtin* builtin : Library::instance().in(vocabulary))
      near_miss.consider(builtin->name);
  }
  return near_miss.note();
}

}  // namespace

std::vector<std::string> builtins_defined_in(std::string name, std::string bytes,
                                             const Suite& suite, CompileOptions options) {
  options.fallback = suite.program.language;
  Compilation compilation(std::move(options));
  std::vector<std::string> found;
  for (const Syntax* form : read_main_file(compilation, std::move(name), std::move(bytes)).forms) {
    const std::string defined(name_defined_by(*form));
    const auto is_it = [&](const LibraryForm& each) { return each.name == defined; };
    if (std::any_of(suite.library_forms.begin(), suite.library_forms.end(), is_it) ||
        (!defined.empty() && find_builtin(suite.program.language, defined) != nullptr &&
         !record_of(suite.program.language).is_convenience(defined))) {
      found.push_back(defined);
    }
  }
  return found;
}

std::vector<std::string> builtins_under_test(CompiledSuite& compiled) {
  return SubjectFinder(compiled).find();
}

void report_unknown_bans(CompiledSuite& compiled, const Program* reference) {
  const Suite& suite = compiled.suite;
  const Language language = (reference != nullptr ? *reference : suite.program).language;
  NamesInSuite subjects(suite.from_student.begin(), suite.from_student.end());
  for (const SuiteTest& test : suite.tests) {
    for (const Check& check : test.checks) subjects.insert(check.subject);
  }
  for (const SuiteTest& test : suite.tests) {
    for (const Check& check : test.checks) {
      if (check.kind != Check::Kind::Avoids) continue;
      for (const std::string& name : check.names) {
        if (subjects.contains(name) || has_global_named(suite.program, name) ||
            (reference != nullptr && has_global_named(*reference, name)) ||
            is_known_to(language, name)) {
          continue;
        }
        const std::string similar = similar_builtin(language, name);
        compiled.diagnostics.push_back(
            {"avoids! : " + name + " is no built-in, form or definition, so everyone would pass",
             test.position,
             similar.empty() ? "if it is a function of the students', list it in from-student"
                             : similar});
      }
    }
  }
}

}  // namespace pupil
