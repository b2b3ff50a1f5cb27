#include "compiler/suite/supplied_names.h"

#include <algorithm>

namespace pupil {
namespace {

const SuppliedName* find_supplied(const Suite& suite, std::string_view name) {
  const auto found = std::find_if(suite.supplied.begin(), suite.supplied.end(),
                                  [&](const SuppliedName& each) { return each.name == name; });
  return found != suite.supplied.end() ? &*found : nullptr;
}

}  // namespace

std::vector<SuppliedName> find_supplied_names(const Suite& suite) {
  const Program& program = suite.program;
  std::vector<SuppliedName> names;
  for (std::size_t index = 0; index < program.forms.size(); ++index) {
    const Form& form = program.forms[index];
    if (!form.global || !program.globals[*form.global].exported) continue;
    const Global& global = program.globals[*form.global];
    if (global.builtin) continue;
    names.push_back({std::string(program.text(global.name)),
                     form.kind == FormKind::Definition && index >= suite.forms_before_submission});
  }
  return names;
}

void link_supplied_names(Suite& suite) {
  for (Global& global : suite.program.globals) {
    if (global.exported && find_supplied(suite, suite.program.text(global.name)))
      global.imported = true;
  }
}

void share_supplied_names(const Suite& suite, Program& submission) {
  if (suite.supplied.empty()) return;
  for (std::uint32_t index = 0; index < submission.globals.size(); ++index) {
    Global& global = submission.globals[index];
    const SuppliedName* supplied = find_supplied(suite, submission.text(global.name));
    if (supplied == nullptr) continue;
    const auto definition = std::find_if(submission.forms.begin(), submission.forms.end(),
                                         [&](const Form& form) { return form.global == index; });
    global.exported = definition == submission.forms.end()
                          ? !global.broken
                          : global.exported && supplied->replaces_data &&
                                definition->kind == FormKind::Definition;
  }
}

}  // namespace pupil
