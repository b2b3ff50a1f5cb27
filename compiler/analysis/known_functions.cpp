#include "compiler/analysis/known_functions.h"

namespace pupil::core {
namespace {

// Whether reaching this form can neither call a function nor fail.
bool is_inert(const Form& form) {
  switch (form.kind) {
    case FormKind::Definition: {
      const auto* definition = form.functions[0]->body->as<SetGlobal>();
      return definition != nullptr && definition->value->node == Node::Constant;
    }
    case FormKind::Expression:
    case FormKind::Command:
    case FormKind::Check:
    case FormKind::Step: return false;
    default: return true;
  }
}

}  // namespace

void find_known_functions(Module& module) {
  std::uint32_t stretch_start = 1;
  for (const Form& form : module.forms) {
    if (!is_inert(form))
      stretch_start = static_cast<std::uint32_t>(&form - module.forms.data()) + 2;
    if (form.kind == FormKind::Function && form.global->assignments == 1 &&
        !form.global->imported) {
      form.global->known = form.functions[0];
      form.global->ready_from = stretch_start;
    }
  }
}

}  // namespace pupil::core
