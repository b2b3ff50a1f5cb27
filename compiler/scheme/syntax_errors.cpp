#include "compiler/scheme/syntax_errors.h"

#include "compiler/scheme/macro.h"
#include "compiler/source/diagnostic.h"

namespace pupil::scheme {
namespace {

const Name* leading_name(const Syntax& form) {
  const Syntax& head = form.kind == Syntax::Kind::List && form.size > 0 ? form[0] : form;
  return head.is_name() ? head.name : nullptr;
}

}  // namespace

void refuse(const Syntax& form, const Syntax& part, std::string_view problem) {
  if (part.kind == Syntax::Kind::Opaque) throw Diagnostic{std::string(part.text()), part.position};

  Diagnostic error = {std::string(problem), part.position};
  if (const Name* who = leading_name(form)) {
    error.message = std::string(who->text) + " : " + error.message;
    if (const Alias* alias = alias_of(who)) {
      error.note = "in the expansion of " + std::string(alias->written->name);
      // A literal from a template still has its place in the macro's definition.
      const bool is_in_use = part.position.file == form.position.file && part.begin >= form.begin &&
                             part.end <= form.end;
      if (!is_in_use) error.position = form.position;
    }
  }
  throw error;
}

void refuse_shape(const Syntax& form, const Syntax& part, std::string_view usage) {
  refuse(form, part,
         "bad syntax; needed (" + std::string(leading_name(form)->text) + " " + std::string(usage) +
             ")");
}

}  // namespace pupil::scheme
