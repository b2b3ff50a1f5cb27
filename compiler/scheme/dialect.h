// What one language makes of the Scheme expander: the names that a module starts with, and the
// rules in which it differs. Each default is plain Scheme's.
#pragma once

#include <string_view>
#include <vector>

#include "compiler/compilation.h"
#include "compiler/scheme/scopes.h"

namespace pupil::scheme {

struct Dialect {
  // What a name means until a program binds it. For a name that is being defined, it need only give
  // what a program may use above that definition.
  Meaning (*meaning_of)(Language language, const Name& name, bool is_being_defined);
  // Every name that has such a meaning.
  std::vector<std::string_view> (*names)(Language language);

  // Lowers a call, or gives null to leave it to the usual rule.
  core::Expression* (*lower_call)(Lowering& lowering, const Syntax& form) = nullptr;
  // Refuses an expression at the top level that may not stand alone.
  void (*check_operand)(Lowering& lowering, const Syntax& form) = nullptr;
  // The error for an unbound name. Without it, the name is an error only when it is reached.
  Diagnostic (*unbound)(const Compilation& compilation, Scopes& scopes,
                        const Syntax& name) = nullptr;

  // A file is a module, as in Racket, rather than a series of forms: a definition applies to all of
  // it, and it offers only what it provides.
  bool is_modular = false;
  // It has every name of Scheme's and Racket's without a `require`, and a program may change them.
  bool has_all_names = true;
  // Whatever it leaves out of Scheme, and any unbound or redefined name, is an error at once.
  bool is_minimal = false;
  bool has_exact_libraries = false;  // a library brings no more than its own names
};

// The language must be one that this expander serves.
const Dialect& dialect_of(Language language);

}  // namespace pupil::scheme
