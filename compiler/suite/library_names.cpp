#include "compiler/suite/library_names.h"

#include <algorithm>

#include "compiler/suite/forms.h"
#include "runtime/builtins/library.h"

namespace pupil {
namespace {

const Builtin* convenience_named(const Suite& suite, std::string_view name) {
  const Builtin* builtin = find_builtin(suite.program.language, name);
  if (builtin == nullptr || builtin->is_check) return nullptr;
  return record_of(suite.program.language).is_convenience(name) ? builtin : nullptr;
}

const Instruction* first_use(const Program& program, const Global& global) {
  const auto found = std::find_if(program.code.begin(), program.code.end(), [&](const auto& use) {
    return use.op == Op::GetGlobal && use.operands[1] == &global - program.globals.data();
  });
  return found == program.code.end() ? nullptr : &*found;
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
    const auto is_candidate = [&](std::string_view name) { return is_library_name(suite, name); };
    if (const Syntax* first = find_name(*test, is_candidate)) tested.insert(first->name->text);
  }

  for (Global& global : program.globals) {
    const std::string name(program.text(global.name));
    if (!global.imported || !is_library_name(suite, name) || tested.contains(name)) continue;
    global.builtin = convenience_named(suite, name)->index;
    if (const Instruction* use = first_use(program, global); use && suite.reference.empty()) {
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
