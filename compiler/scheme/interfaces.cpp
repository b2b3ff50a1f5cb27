#include "compiler/scheme/interfaces.h"

#include "compiler/scheme/derived/families.h"
#include "compiler/scheme/syntax_errors.h"
#include "compiler/scheme/top_level.h"
#include "runtime/builtins/library.h"
#include "runtime/language/real_names.h"

namespace pupil::scheme {
namespace {

template <typename Visit>
void for_each_own_form(const modules::LibraryRecord& library, Visit visit) {
  for (const LibraryFamily& family : library_families) {
    if (family.library != library.name) continue;
    for (const Keyword& keyword : family.forms()) {
      for_each_name(keyword, [&](std::string_view name) { visit(name, keyword); });
    }
  }
}

bool is_unknown_to_racket(std::string_view name) {
  const std::vector<RealName> meanings = real_meanings(name);
  return std::none_of(meanings.begin(), meanings.end(),
                      [](const RealName& real) { return real.library == "racket"; });
}

// (srfi 1), (srfi :1 lists) and Guile's (srfi srfi-1) are all srfi/1.
std::string srfi_named(const Syntax& number) {
  if (number.kind == Syntax::Kind::Integer) return "srfi/" + std::to_string(number.integer);
  const std::string_view text = number.is_name() ? number.name->text : "";
  return "srfi/" + std::string(text.substr(text.find_last_of(":-") + 1));
}

}  // namespace

void Interfaces::require(const Syntax& form, const Syntax& spec) {
  bind_all(form, spec, imports_of(form, spec));
}

void Interfaces::import(const Syntax& form, const Syntax& library) {
  const Syntax* name = &library;
  while (name->is_list() && name->size > 1 &&
         ((*name)[0].is_name("only") || (*name)[0].is_name("except"))) {
    name = name->children[1];
  }
  const Syntax& family = name->is_list() && name->size > 0 ? (*name)[0] : *name;
  if (family.is_name("srfi") && name->size > 1) {
    Imports imports = {.library = modules::find_library(srfi_named((*name)[1]))};
    for (const Syntax* clause = &library; clause != name; clause = clause->children[1]) {
      imports = {listed(std::move(imports))};
      const SyntaxSpan names = clause->items().subspan(2);
      std::erase_if(imports.names, [&](const Export& each) {
        const auto is_it = [&](const Syntax* part) { return part->is_name(each.name->text); };
        return std::any_of(names.begin(), names.end(), is_it) != (*clause)[0].is_name("only");
      });
    }
    return bind_all(form, library, std::move(imports));
  }
  for (const std::string_view known : {"scheme", "rnrs", "chezscheme", "srfi", "ice-9"}) {
    if (family.is_name(known)) return;
  }
  throw no_library(form, library);
}

void Interfaces::bind_all(const Syntax& form, const Syntax& spec, Imports imports) {
  if (imports.library != nullptr && imports.library->name == "racket/control") {
    lowering_.has_control_operators = true;
  }
  const bool has_them_already = imports.library != nullptr &&
                                imports.library->is_part_of_scheme() && imports.prefix.empty() &&
                                scopes_.module().dialect().has_all_names;
  if (has_them_already) return;
  if (imports.library != nullptr && imports.library->is_language)
    scopes_.module().has_standard_calls = true;
  for (const Export& name : listed(std::move(imports))) bind(form, spec, name);
}

// A module's own definitions win over its imports, and a file's names over a library's.
void Interfaces::bind(const Syntax& form, const Syntax& spec, const Export& name) {
  constexpr auto imported = Binding::Origin::Imported;
  lowering_.budget.charge(spec, Budget::node);
  const Binding::Origin origin = name.is_from_library ? Binding::Origin::Library : imported;
  Binding& binding = scopes_.top_level(name.name);
  const bool may_replace = compilation_.options.open_globals && origin == imported;
  if (binding.origin > origin && !may_replace) return;
  if (binding.origin == imported && binding.meaning != name.meaning && !may_replace) {
    refuse(form, spec, std::string(name.name->text) + " is already imported from another file");
  }
  const bool is_same =
      binding.meaning.builtin != nullptr && binding.meaning.builtin == name.meaning.builtin;
  if (is_same && !scopes_.module().dialect().has_exact_libraries) return;
  binding.meaning = name.meaning;
  binding.origin = origin;
}

void Interfaces::check_language(const Syntax& form, const Syntax& path,
                                const SourceForms& file) const {
  if (!record_of(file.language).has_fun) return;
  refuse(form, path,
         compilation_.sources[file.file].name +
             " is in csc104, and a Scheme program can only use Scheme files");
}

Interfaces::Exports Interfaces::lower_file(const Syntax& form, const Syntax& path,
                                           const SourceForms& file) {
  check_language(form, path, file);
  Module& module = modules_.emplace_front();
  module.language = file.language;

  Module& importer = scopes_.module();
  if (main_ == nullptr) main_ = &importer;
  TopLevel(compilation_, lowering_, *this, module).lower(file);
  const std::vector<std::string>& submitted = compilation_.options.submitted_files;
  if (std::count(submitted.begin(), submitted.end(), compilation_.sources[file.file].name) > 0) {
    list_syntax(module);
    adopt_names(module);
  }
  scopes_.enter(importer);
  return module.exports;
}

void Interfaces::list_syntax(const Module& module) {
  for (const Binding* b = module.bindings; b != nullptr; b = b->sibling) {
    if (b->origin < Binding::Origin::Imported) continue;
    if (b->meaning.macro != nullptr) compilation_.module.macros.emplace_back(b->name->text);
    if (b->meaning.structure != nullptr) compilation_.module.structures.emplace_back(b->name->text);
  }
}

// They are bound as a library's names are, which a suite may assign.
void Interfaces::adopt_names(const Module& submitted) {
  Exports offered = submitted.exports;
  for (const Binding* b = submitted.bindings; b != nullptr; b = b->sibling) {
    if (b->origin >= Binding::Origin::Imported && b->name->original == nullptr) {
      offered.push_back({b->name, b->meaning});
    }
  }
  scopes_.enter(*main_);
  for (const auto& names : compilation_.options.adopted) {
    const auto found = std::find_if(offered.begin(), offered.end(), [&](const Export& each) {
      return each.name->text == names.second;
    });
    if (found == offered.end()) continue;
    Binding& binding = scopes_.top_level(compilation_.names.intern(names.first));
    binding.meaning = found->meaning;
    binding.origin = Binding::Origin::Library;
    std::erase(compilation_.options.imports, names.first);
  }
}

Module& Interfaces::add_submodule(Module& parent) {
  Module& module = modules_.emplace_front();
  module.language = parent.language;
  module.parent = &parent;
  return module;
}

bool Interfaces::allows(const LibraryRecord& library) const {
  return library.is_basic || !scopes_.module().dialect().is_minimal;
}

Diagnostic Interfaces::no_library(const Syntax& form, const Syntax& spec) const {
  return modules::problem_in(form, spec,
                             "Pupil lacks the library " + syntax_excerpt(compilation_, spec));
}

std::vector<std::string_view> Interfaces::names_of(const LibraryRecord& library) const {
  std::vector<std::string_view> names = library.names();
  for_each_own_form(library, [&](std::string_view name, const Keyword&) { names.push_back(name); });
  if (library.is_for_tests) return names;
  if (library.is_language) {
    names = scheme_names();
    if (scopes_.module().dialect().has_exact_libraries) std::erase_if(names, is_unknown_to_racket);
  } else if (library.is_part_of_scheme() && !scopes_.module().dialect().has_exact_libraries) {
    // As a liberty, each of these libraries brings all of Scheme's procedures.
    for (const Builtin* builtin : Library::instance().in(Vocabulary::Scheme)) {
      names.push_back(builtin->name);
    }
  } else {
    return names;
  }
  const std::vector<std::string_view> checks = modules::find_library("rackunit")->names();
  std::erase_if(names, [&](std::string_view name) {
    const bool keeps_own = scopes_.module().dialect().is_minimal && !library.is_language &&
                           scopes_.module()
                                   .dialect()
                                   .meaning_of(language(), *compilation_.names.intern(name), true)
                                   .builtin != nullptr;
    return keeps_own || std::count(checks.begin(), checks.end(), name) > 0;
  });
  return names;
}

std::optional<Meaning> Interfaces::meaning_in(const LibraryRecord& library, std::string_view name) {
  Meaning meaning;
  if (library.vocabulary) meaning.builtin = Library::instance().find(*library.vocabulary, name);
  for_each_own_form(library, [&](std::string_view own, const Keyword& keyword) {
    if (own == name) meaning = {.keyword = &keyword};
  });
  if (name.starts_with('%') && meaning.keyword == nullptr) return std::nullopt;
  if (meaning.is_unbound()) {
    meaning = scopes_.resolve(compilation_.names.intern(name), scopes_.standard()).meaning;
  }
  const bool is_lacking =
      meaning.keyword != nullptr ? meaning.keyword->is_missing() : meaning.builtin == nullptr;
  return is_lacking ? std::nullopt : std::optional(meaning);
}

Meaning Interfaces::not_provided(const Syntax& spec, const Syntax& name, bool by_library) {
  if (by_library && !real_meanings(name.name->text).empty()) {
    refuse(spec, name, "Pupil lacks " + std::string(name.name->text));
  }
  refuse(
      spec, name,
      syntax_excerpt(compilation_, spec[1]) + " does not provide " + std::string(name.name->text));
}

// Dan Scheme has only the clauses that it has names for.
void Interfaces::check_clause(const Syntax& form, const Syntax& spec) {
  if (scopes_.module().dialect().is_minimal &&
      !scopes_.is_keyword(spec[0], Special::ModuleClause)) {
    refuse(form, spec, "Dan Scheme has no " + syntax_excerpt(compilation_, spec));
  }
}

Meaning Interfaces::meaning_of(const Syntax& form, const Syntax& name) {
  const Binding& binding = scopes_.resolve(name_in(form, name));
  const Meaning& meaning = binding.meaning;
  if (binding.origin == Binding::Origin::Language && meaning.builtin == nullptr &&
      meaning.keyword == nullptr) {
    refuse(form, name, std::string(name.name->text) + " is not defined in this file");
  }
  return meaning;
}

Interfaces::Exports Interfaces::all_defined() const {
  Exports names;
  for (const Binding* b = scopes_.module().bindings; b != nullptr; b = b->sibling) {
    if (b->origin == Binding::Origin::Defined && b->name->original == nullptr) {
      names.push_back({b->name, b->meaning});
    }
  }
  return names;
}

}  // namespace pupil::scheme
