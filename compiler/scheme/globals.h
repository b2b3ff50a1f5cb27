#pragma once

#include "compiler/compilation.h"
#include "compiler/scheme/scopes.h"
#include "runtime/language/real_names.h"

namespace pupil::scheme {

// Gives top-level names their core::Globals. A built-in's name gets one only if the program defines
// or assigns it; everywhere else the optimiser sees the built-in itself.
class Globals {
 public:
  Globals(Compilation& compilation, Scopes& scopes) : compilation_(compilation), scopes_(scopes) {}

  // The binding must mean a global, a built-in or nothing. Each throws a Diagnostic if the language
  // wants an unbound name found before the program runs.
  core::Expression* reference(const Syntax& name, Binding& binding);
  core::Global* assigned(const Syntax& name, Binding& binding);

  // Whether another program, or a later input, may supply a name that this one does not bind.
  bool may_be_unbound(const Binding& binding) const;

  // The global that a definition of this name sets.
  core::Global* defined(Binding& binding);
  // Records how a definition of it fared.
  static void mark_working(Binding& binding);
  void mark_broken(Binding& binding, std::uint32_t line);

  // What the name would mean to the real language, if it means nothing to Pupil.
  std::optional<RealName> real_meaning(const Syntax& name, const Binding& binding) const;

  // Makes the name mean another program's global.
  void import(Binding& binding);
  // A global that no name refers to.
  core::Global* hidden(std::string_view name);

 private:
  core::Global* own(Binding& binding);
  void replace_builtin(Binding& binding);
  void bind_unbound(const Syntax& name, Binding& binding);
  std::string advice_for(const Syntax& use, const Binding& unbound);

  Compilation& compilation_;
  Scopes& scopes_;
};

}  // namespace pupil::scheme
