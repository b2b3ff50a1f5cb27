#pragma once

#include <functional>

#include "compiler/csc104/scope.h"
#include "compiler/modules/module_system.h"

namespace pupil::csc104 {

using NamedEntity = modules::Export<Entity>;

// CSC104's side of `require` and `provide`. Any library gives all of Scheme's procedures.
class Modules final : public modules::ModuleSystem<Entity> {
 public:
  // Lowers a required file, in a top level of its own, and gives what it provides.
  using LowerFile = std::function<Exports(const SourceForms&)>;

  Modules(Compilation& compilation, Scope& scope, LowerFile lower_file)
      : ModuleSystem(compilation, " → "), scope_(scope), lower_file_(std::move(lower_file)) {}

  // The names that one part of a `require` form brings. Throws a Diagnostic.
  Exports require(const Syntax& form, const Syntax& spec);
  // Adds the names that a `provide` form offers. Throws a Diagnostic.
  void provide(const Syntax& form, Exports& provided);

 private:
  using LibraryRecord = modules::LibraryRecord;

  Language language() const override { return compilation_.module.language; }
  Exports lower_file(const Syntax& form, const Syntax& path, const SourceForms& file) override;
  bool allows(const LibraryRecord& library) const override { return library.is_basic; }
  Diagnostic no_library(const Syntax& form, const Syntax& spec) const override;
  std::vector<std::string_view> names_of(const LibraryRecord& library) const override;
  std::optional<Entity> meaning_in(const LibraryRecord& library, std::string_view name) override;
  Entity not_provided(const Syntax& spec, const Syntax& name, bool by_library) override;
  Entity meaning_of(const Syntax& form, const Syntax& name) override;
  Exports all_defined() const override;

  Scope& scope_;
  LowerFile lower_file_;
};

}  // namespace pupil::csc104
