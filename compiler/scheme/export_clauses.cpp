// The clauses of `provide` that only Scheme has: `struct-out` and `contract-out`.
#include "compiler/scheme/derived/structures.h"
#include "compiler/scheme/interfaces.h"
#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {

bool Interfaces::exports_by_own_clause(const Syntax& spec, Exports& names) {
  if (spec.is_headed_by("struct-out") && spec.size == 2) {
    export_structure(spec, spec[1], names);
    return true;
  }
  if (!spec.is_headed_by("contract-out")) return false;
  for (const Syntax* clause : spec.items().subspan(1)) {
    if (clause->is_keyword()) refuse(spec, *clause, "Pupil lacks this option");
    const Syntax& parts = *clause;
    if (parts.is_list() && parts.size == 2) {
      names.push_back(guarded(spec, parts[0], parts[0], parts[1]));
    } else if (parts.is_headed_by("rename") && parts.size == 4) {
      names.push_back(guarded(spec, parts[1], parts[2], parts[3]));
    } else if (parts.is_headed_by("struct") && parts.size == 3 && parts[2].is_list()) {
      export_guarded_structure(spec, parts, names);
    } else {
      refuse_shape(spec, parts, "[name contract] ...");
    }
  }
  return true;
}

const Structure& Interfaces::export_structure(const Syntax& spec, const Syntax& name,
                                              Exports& names) {
  const Structure* structure = meaning_of(spec, name).structure;
  if (structure == nullptr) refuse(spec, name, "needed the name of a structure here");
  for (const Syntax* each : structure->names) {
    names.push_back({compilation_.names.intern(each->name->text), meaning_of(spec, *each)});
  }
  return *structure;
}

// The clause is (struct name ([field contract] ...)). The constructors and mutators are guarded.
void Interfaces::export_guarded_structure(const Syntax& spec, const Syntax& clause,
                                          Exports& names) {
  const Syntax& type = clause[1].is_list() && clause[1].size > 0 ? clause[1][0] : clause[1];
  const std::size_t first = names.size();
  const Structure& structure = export_structure(spec, type, names);
  const std::string type_name(type.name->text);
  Rewriter rewriter(lowering_, spec);
  const auto guard = [&](const std::string& name, SyntaxSpan arguments) {
    for (std::size_t i = 0; i < structure.names.size(); ++i) {
      const Syntax& each = *structure.names[i];
      if (each.name->text != name) continue;
      names[first + i] = guarded(spec, each, each, rewriter.fill("(-> $0 any)", {arguments}));
    }
  };
  Forms contracts;
  for (const Syntax* field : clause[2].items()) {
    if (!field->is_list() || field->size != 2) refuse(spec, *field, "needed [field contract] here");
    contracts.push_back(&(*field)[1]);
    guard("set-" + type_name + "-" + std::string(name_in(spec, (*field)[0])->text) + "!",
          Forms{&rewriter.name("any/c"), contracts.back()});
  }
  guard(type_name, contracts);
  guard("make-" + type_name, contracts);
}

// Other modules, and a suite, get a global of their own. This module's calls are not guarded.
Export Interfaces::guarded(const Syntax& spec, const Syntax& name, const Syntax& as,
                           const Syntax& contract) {
  const Meaning inner = meaning_of(spec, name);
  Name* offered = compilation_.names.intern(name_in(spec, as)->text);
  Rewriter rewriter(lowering_, spec);
  core::Expression* value =
      lowering_.expression(rewriter.fill("(%guard $0 $1 '$2 #t)", {contract, name, as}));
  core::Global* global = lowering_.globals.hidden(offered->text);
  compilation_.build.add_definition(spec, global, value);
  if (scopes_.module().is_main && !compilation_.options.open_globals) {
    global->exported = true;
    if (inner.global != nullptr && inner.global->name == offered->text)
      inner.global->exported = false;
  }
  return {offered, {.global = global, .structure = inner.structure}};
}

}  // namespace pupil::scheme
