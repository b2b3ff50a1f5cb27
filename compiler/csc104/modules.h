// `require` and `provide`.
#pragma once

#include <functional>
#include <map>
#include <string>

#include "compiler/csc104/scope.h"

namespace pupil::csc104 {

struct NamedEntity {
  Name* name;
  Entity entity;
};

class Modules {
 public:
  // Lowers a required file, in a top level of its own, and gives what it provides.
  using LowerFile = std::function<std::vector<NamedEntity>(const SourceForms&)>;

  Modules(Compilation& compilation, Scope& scope, LowerFile lower_file)
      : compilation_(compilation), scope_(scope), lower_file_(std::move(lower_file)) {}

  // The names that one part of a `require` form brings. A file is lowered the first time only.
  // Throws a Diagnostic.
  std::vector<NamedEntity> require(const Syntax& spec);

  // Adds the names that a `provide` form offers. Throws a Diagnostic.
  void provide(const Syntax& form, std::vector<NamedEntity>& provided);

  // Makes the next `require` of each file read it again.
  void forget_files() { files_.clear(); }

 private:
  struct Imports {
    std::vector<NamedEntity> names;
    std::optional<std::string> library_prefix;  // set if it is a whole library, which has no list
  };

  Imports imports_of(const Syntax& spec);
  Imports import_file(const Syntax& path);
  Imports import_only(const Syntax& spec);
  Imports import_prefixed(const Syntax& spec);
  void check_for_cycle(const std::string& name, const Syntax& path) const;
  NamedEntity provided_as(const Syntax& name, const Syntax& outer_name);

  Compilation& compilation_;
  Scope& scope_;
  LowerFile lower_file_;
  std::map<std::string, std::vector<NamedEntity>> files_;
  std::vector<std::string> in_progress_;
};

}  // namespace pupil::csc104
