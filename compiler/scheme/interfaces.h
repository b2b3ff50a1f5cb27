#pragma once

#include <forward_list>

#include "compiler/modules/module_system.h"
#include "compiler/scheme/lowering.h"

namespace pupil::scheme {

// What the current module takes from others and offers to them. Each function throws a Diagnostic.
class Interfaces final : public modules::ModuleSystem<Meaning> {
 public:
  Interfaces(Compilation& compilation, Lowering& lowering)
      : ModuleSystem(compilation, " -> "), lowering_(lowering), scopes_(lowering.scopes) {}

  // Binds the names that one operand of `require` gives.
  void require(const Syntax& form, const Syntax& spec);
  // The same for an R7RS `import`. Scheme has all the standard names already.
  void import(const Syntax& form, const Syntax& library);
  // Refuses a file in a language that has another front end.
  void check_language(const Syntax& form, const Syntax& path, const SourceForms& file) const;
  Module& add_submodule(Module& parent);
  // Lists the macros and structures of a module that is a student's work.
  void list_syntax(const Module& module);

  Language language() const override { return scopes_.module().language; }
  Exports all_defined() const override;

 private:
  using LibraryRecord = modules::LibraryRecord;

  Exports lower_file(const Syntax& form, const Syntax& path, const SourceForms& file) override;
  bool allows(const LibraryRecord& library) const override;
  Diagnostic no_library(const Syntax& form, const Syntax& spec) const override;
  std::vector<std::string_view> names_of(const LibraryRecord& library) const override;
  std::optional<Meaning> meaning_in(const LibraryRecord& library, std::string_view name) override;
  Meaning not_provided(const Syntax& spec, const Syntax& name, bool by_library) override;
  void check_clause(const Syntax& form, const Syntax& spec) override;
  Meaning meaning_of(const Syntax& form, const Syntax& name) override;
  bool exports_by_own_clause(const Syntax& spec, Exports& names) override;

  // In export_clauses.cpp.
  const Structure& export_structure(const Syntax& spec, const Syntax& name, Exports& names);
  void export_guarded_structure(const Syntax& spec, const Syntax& clause, Exports& names);
  Export guarded(const Syntax& spec, const Syntax& name, const Syntax& as, const Syntax& contract);

  void adopt_names(const Module& submitted);
  void bind_all(const Syntax& form, const Syntax& spec, Imports imports);
  void bind(const Syntax& form, const Syntax& spec, const Export& name);

  Lowering& lowering_;
  Scopes& scopes_;
  std::forward_list<Module> modules_;
  Module* main_ = nullptr;  // the first to require a file
};

}  // namespace pupil::scheme
