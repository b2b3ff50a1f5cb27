#include "compiler/suite/student_syntax.h"

#include <algorithm>
#include <set>

#include "compiler/suite/forms.h"
#include "compiler/suite/library_names.h"
#include "compiler/suite/test_forms.h"

namespace pupil {
namespace {

using Standing = FrontEnd::Standing;

std::set<std::string_view> names_standing(FrontEnd& front_end, SyntaxSpan forms, Standing wanted) {
  std::set<std::string_view> names;
  for (const Syntax* form : forms) {
    find_name(*form, [&](std::string_view name) {
      names.insert(name);
      return false;
    });
  }
  std::erase_if(names,
                [&](std::string_view name) { return front_end.standing_of(name) != wanted; });
  return names;
}

// A clause in square brackets, or a list of clauses, is no operand of a call.
bool could_be_call(const Syntax& use) {
  return std::none_of(use.items().begin() + 1, use.items().end(), [](const Syntax* operand) {
    return operand->kind == Syntax::Kind::List &&
           (operand->bracket != '(' || operand->size == 0 ||
            ((*operand)[0].kind == Syntax::Kind::List && !(*operand)[0].is_headed_by("lambda")));
  });
}

// Adds the syntax at the position and the lists around it, innermost first.
bool find_surroundings(const Syntax& syntax, Position position, std::vector<const Syntax*>& found) {
  const bool holds_it = (syntax.kind == Syntax::Kind::List &&
                         std::any_of(syntax.items().begin(), syntax.items().end(),
                                     [&](const Syntax* item) {
                                       return find_surroundings(*item, position, found);
                                     })) ||
                        syntax.position == position;
  if (holds_it) found.push_back(&syntax);
  return holds_it;
}

std::vector<const Syntax*> surroundings_of(const Diagnostic& error, SyntaxSpan forms) {
  std::vector<const Syntax*> found;
  if (error.severity != Diagnostic::Severity::Error) return found;
  for (const Syntax* form : forms) {
    if (find_surroundings(*form, error.position, found)) break;
  }
  return found;
}

// The heads of the calls around an error, or else the unknown name in a pattern that it points at.
std::vector<std::string> excuses_for(const Diagnostic& error, const Compilation& compilation,
                                     FrontEnd& front_end, SyntaxSpan forms) {
  const std::vector<const Syntax*> around = surroundings_of(error, forms);
  const std::vector<core::Global*>& globals = compilation.module.globals;
  std::vector<std::string> names;
  for (const Syntax* list : around) {
    const std::string_view head = head_of(*list);
    const std::string_view culprit =
        around[0]->is_name() ? around[0]->name->text : head_of(*around[0]);
    const auto is_it = [&](const core::Global* global) {
      return global->imported && global->name == head;
    };
    if (list != around[0] && std::any_of(globals.begin(), globals.end(), is_it)) {
      names.emplace_back(head);
    } else if (names.empty() && !head.empty() && !culprit.empty() &&
               (head == "check-match" || front_end.standing_of(head) == Standing::LibraryForm) &&
               (head.find("match") != std::string_view::npos ||
                head.find("struct") != std::string_view::npos) &&
               front_end.standing_of(culprit) == Standing::Open) {
      names.emplace_back(culprit);
    }
  }
  return names;
}

bool has_name(const std::vector<std::string>& names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

}  // namespace

std::vector<LibraryForm> find_library_forms(FrontEnd& front_end, SyntaxSpan forms) {
  std::vector<LibraryForm> found;
  for (const std::string_view name : names_standing(front_end, forms, Standing::LibraryForm)) {
    const auto is_no_call = [&](const Syntax& use) {
      return use.is_headed_by(name) && !could_be_call(use);
    };
    const bool defines = name.starts_with("define") || name == "struct";
    found.push_back({std::string(name),
                     !defines && std::none_of(forms.begin(), forms.end(), [&](const Syntax* form) {
                       return find_list(*form, is_no_call) != nullptr;
                     })});
  }
  return found;
}

std::vector<std::string_view> find_open_names(FrontEnd& front_end, SyntaxSpan forms) {
  const std::set<std::string_view> names = names_standing(front_end, forms, Standing::Open);
  return {names.begin(), names.end()};
}

std::vector<std::string> find_students_forms(const Compilation& compilation, const Suite& suite,
                                             SyntaxSpan forms, SyntaxSpan tests,
                                             SyntaxSpan idle_tests) {
  std::vector<std::string> found;
  for (const LibraryForm& form : suite.library_forms) {
    const auto is_misused = [&](const Diagnostic& error) {
      const std::vector<const Syntax*> around = surroundings_of(error, forms);
      return std::any_of(around.begin(), around.end(), [&](const Syntax* part) {
        return part->is_headed_by(form.name) || part->is_name(form.name);
      });
    };
    const auto uses_it = [&](const Syntax* test) { return mentions_any(*test, {form.name}); };
    const auto uses = std::count_if(forms.begin(), forms.end(), uses_it);
    const auto compares_it = [&](const Syntax& check) {
      return (head_of(check).ends_with('!') || find_equivalent(check).row != nullptr) &&
             std::any_of(check.items().begin(), check.items().end(),
                         [&](const Syntax* part) { return part->is_headed_by(form.name); });
    };
    const auto tests_it = [&](const Syntax* test) {
      return find_list(*test, compares_it) != nullptr;
    };
    const bool is_subject = suite.reference.empty() && uses > 0 &&
                            std::count_if(idle_tests.begin(), idle_tests.end(), tests_it) == uses &&
                            (form.reads_as_call || idle_tests.size() == tests.size());
    const std::vector<Diagnostic>& errors = compilation.diagnostics;
    if (is_subject ||
        (form.reads_as_call && std::any_of(errors.begin(), errors.end(), is_misused))) {
      found.push_back(form.name);
    }
  }
  return found;
}

void excuse_errors(Compilation& compilation, FrontEnd& front_end, SyntaxSpan forms, Suite& suite) {
  std::set<std::string> warned;
  std::vector<Diagnostic> kept;
  for (Diagnostic& error : compilation.diagnostics) {
    const std::vector<std::string> names = excuses_for(error, compilation, front_end, forms);
    if (!names.empty()) {
      suite.excuses.push_back({error.position, names});
      if (!suite.reference.empty() || !warned.insert(names[0]).second) continue;
      error.severity = Diagnostic::Severity::Warning;
      error.note = "this is an error unless the submission defines " + names[0] +
                   " as a macro or a structure; a reference solution would settle it";
    }
    kept.push_back(std::move(error));
  }
  compilation.diagnostics = std::move(kept);
}

std::vector<std::string> forms_taken_over(const Suite& suite, const Program& submission) {
  std::vector<std::string> names;
  for (const LibraryForm& form : suite.library_forms) {
    if (form.reads_as_call && suite.reference.empty() && exports(submission, form.name)) {
      names.push_back(form.name);
    }
  }
  return names;
}

// A convenience that the submission need not define has its built-in, or is not imported at all.
void choose_adopted_names(const Suite& suite, const Program& submission, CompileOptions& options) {
  options.adopted = suite.open_names;
  for (const Global& global : suite.program.globals) {
    const std::string name(suite.program.text(global.name));
    if (!is_library_name(suite, name)) continue;
    if (!global.imported) std::erase(options.adopted, std::pair(name, name));
    if (!global.builtin) options.imports.push_back(name);
  }
  for (const std::string& name : forms_taken_over(suite, submission))
    options.adopted.emplace_back(name, name);
}

bool needs_syntax_of(const Suite& suite, const Program& submission, const SyntaxNames& names) {
  const bool has_patterns =
      !suite.excuses.empty() || std::any_of(suite.library_forms.begin(), suite.library_forms.end(),
                                            [](const LibraryForm& form) {
                                              return form.name.find("match") != std::string::npos;
                                            });
  const auto is_syntax = [&](const auto& open) {
    return has_name(names.macros, open.second) ||
           (has_patterns && has_name(names.structures, open.second));
  };
  const bool has_syntax = !names.macros.empty() || (has_patterns && !names.structures.empty());
  return (has_syntax && std::any_of(suite.open_names.begin(), suite.open_names.end(), is_syntax)) ||
         !forms_taken_over(suite, submission).empty();
}

}  // namespace pupil
