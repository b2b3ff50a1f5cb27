#include "compiler/suite/library_names.h"

#include <algorithm>

#include "compiler/suite/forms.h"
#include "runtime/builtins/library.h"

namespace pupil {
namespace {

const Builtin* convenience_named(const Suite& suite, std::string_view name) {
  const Builtin* builtin = find_builtin(suite.program.language, name);
  // Backtracking exercises often have a `fail`.
  if (builtin == nullptr || (builtin->is_check && name != "fail")) return nullptr;
  return record_of(suite.program.language).is_convenience(name) ? builtin : nullptr;
}

const Instruction* first_use(const Program& program, const Global& global) {
  const auto found = std::find_if(program.code.begin(), program.code.end(), [&](const auto& use) {
    return use.op == Op::GetGlobal && use.operands[1] == &global - program.globals.data();
  });
  return found == program.code.end() ? nullptr : &*found;
}

// The first convenience that is called, which is the outermost. `range` and the like usually only
// make the input, and an exception's predicate is never the subject.
std::string_view first_called(const Syntax& form, const Suite& suite) {
  const std::string_view head = head_of(form);
  if (form.kind != Syntax::Kind::List || head == "quote") return {};
  if (is_library_name(suite, head) && head != "range" && !head.starts_with("exn")) return head;
  for (const Syntax* item : form.items()) {
    if (const std::string_view found = first_called(*item, suite); !found.empty()) return found;
  }
  return {};
}

std::string_view subject_of(const Syntax& test, const Suite& suite) {
  if (const std::string_view called = first_called(test, suite); !called.empty()) return called;
  const Syntax* mentioned = find_name(test, [&](std::string_view name) {
    return is_library_name(suite, name) && !name.starts_with("exn");
  });
  return mentioned != nullptr ? mentioned->name->text : "";
}

}  // namespace

std::vector<std::string> find_library_names(SyntaxSpan forms, const Suite& suite) {
  std::set<std::string_view> names;
  for (const Syntax* form : forms) {
    find_name(*form, [&](std::string_view name) {
      if (convenience_named(suite, name) != nullptr) names.insert(name);
      return false;
    });
  }
  for (const Global& global : suite.program.globals) names.erase(suite.program.text(global.name));
  return {names.begin(), names.end()};
}

bool is_library_name(const Suite& suite, std::string_view name) {
  return std::count(suite.library_names.begin(), suite.library_names.end(), name) > 0;
}

void guess_library_names(SyntaxSpan forms, SyntaxSpan tests, Suite& suite,
                         std::vector<Diagnostic>& diagnostics) {
  Program& program = suite.program;
  std::set<std::string_view> students;
  for (const Global& global : program.globals) {
    const std::string_view name = program.text(global.name);
    if (global.imported && !is_library_name(suite, name)) students.insert(name);
  }
  add_dependent_names(forms, students);

  std::set<std::string_view> tested;
  for (const Syntax* test : tests) {
    if (mentions_any(*test, students)) continue;
    if (const std::string_view name = subject_of(*test, suite); !name.empty()) tested.insert(name);
  }

  for (Global& global : program.globals) {
    const std::string name(program.text(global.name));
    if (!global.imported || !is_library_name(suite, name) || tested.contains(name)) continue;
    const Builtin& builtin = *convenience_named(suite, name);
    global.builtin = builtin.index;
    // A suite may use dozens of names from Racket's libraries, and Racket prefers the student's
    // too.
    const bool is_favourite = builtin.vocabulary == Vocabulary::Scheme;
    if (const Instruction* use = first_use(program, global);
        use && suite.reference.empty() && is_favourite) {
      diagnostics.push_back({name + " : means the student's own if there is one, and else Pupil's",
                             use->position,
                             "if students must write it, say (from-student " + name +
                                 "); if not, name a reference or define it in the suite",
                             Diagnostic::Severity::Warning});
    }
  }
}

void settle_library_names(Suite& suite, const Program& reference) {
  for (Global& global : suite.program.globals) {
    const std::string name(suite.program.text(global.name));
    if (!global.imported || !is_library_name(suite, name)) continue;
    global.imported = exports(reference, name);
    global.builtin =
        global.imported ? std::nullopt : std::optional(convenience_named(suite, name)->index);
  }
}

bool exports(const Program& program, std::string_view name) {
  return std::any_of(program.globals.begin(), program.globals.end(), [&](const Global& global) {
    return global.exported && program.text(global.name) == name;
  });
}

}  // namespace pupil
