#pragma once

#include "compiler/scheme/module_files.h"

namespace pupil::scheme {

// What the current module takes from others and offers to them. Each function throws a Diagnostic.
class Interfaces {
 public:
  Interfaces(Compilation& compilation, Scopes& scopes, Budget& budget, ModuleFiles& files)
      : compilation_(compilation), scopes_(scopes), budget_(budget), files_(files) {}

  // Binds the names that one operand of `require` gives.
  void require(const Syntax& form, const Syntax& spec);
  // Checks one operand of an R7RS `import`. Scheme has all the standard names already.
  void import(const Syntax& form, const Syntax& library);
  // Exports the names that one operand of `provide` gives. The module must be complete.
  void provide(const Syntax& form, const Syntax& spec);
  void provide_all_defined();

 private:
  struct Offer {
    std::vector<Export> names;
    Binding::Origin origin = Binding::Origin::Imported;
  };

  Offer offer(const Syntax& form, const Syntax& spec);
  Offer library(const Syntax& form, const Syntax& name);
  void select(const Syntax& spec, std::string_view clause, std::vector<Export>& names);
  void bind(const Syntax& form, const Syntax& spec, const Export& name, Binding::Origin origin);
  std::vector<Export> provided(const Syntax& form, const Syntax& spec);
  Export provided_name(const Syntax& form, const Syntax& name, const Syntax& as);
  std::vector<Export> all_defined() const;
  std::string_view clause_of(const Syntax& form, const Syntax& spec);
  Name* plain(const Syntax& form, const Syntax& name);
  void add_prefix(const Syntax& spec, std::vector<Export>& names);

  Compilation& compilation_;
  Scopes& scopes_;
  Budget& budget_;
  ModuleFiles& files_;
};

}  // namespace pupil::scheme
