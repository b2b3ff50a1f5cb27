// `require` and `provide`, for every language. This part knows the clauses, the libraries and the
// files. A front end says what a name can mean, and binds the names that it is given.
//
// A whole library is passed along unopened for as long as possible, since a program seldom uses
// more than a few of its names.
#pragma once

#include <optional>
#include <unordered_map>
#include <unordered_set>

#include "compiler/modules/export.h"
#include "compiler/modules/libraries.h"
#include "compiler/modules/open_files.h"
#include "compiler/reader/read_file.h"
#include "compiler/reader/write_syntax.h"
#include "runtime/limits.h"

namespace pupil::modules {

// Each function throws a Diagnostic.
template <typename Meaning>
class ModuleSystem {
 public:
  using Exports = std::vector<Export<Meaning>>;

  struct Imports {
    Exports names = {};
    const LibraryRecord* library = nullptr;  // all of whose names come too, after the prefix
    std::string prefix = {};
  };

  ModuleSystem(Compilation& compilation, std::string_view arrow)
      : files(compilation, arrow), compilation_(compilation) {}
  virtual ~ModuleSystem() = default;

  // What one operand of `require` gives. A file is lowered the first time only.
  Imports imports_of(const Syntax& form, const Syntax& spec) {
    const Level level(*this, form, spec);
    if (spec.kind == Syntax::Kind::Text) return {file_exports(form, spec)};
    if (spec.is_name()) return {.library = &library_named(form, spec, spec.name->text)};

    const std::string_view clause = clause_of(form, spec);
    if (clause == "file" && spec.size == 2) return {file_exports(form, spec[1])};
    if (clause == "lib" && spec.size > 1) {
      return {.library = &library_named(form, spec, library_path(spec))};
    }
    if (clause == "for-syntax" || clause == "combine-in") {
      Imports all;
      for (const Syntax* part : spec.items().subspan(1)) {
        append(all.names, listed(imports_of(form, *part)));
      }
      // No code runs while macros expand, so `for-syntax` has nothing to bind.
      return clause == "for-syntax" ? Imports() : all;
    }
    if (clause == "prefix-in" || clause == "prefix") {
      if (spec.size != 3) throw problem_in(spec, spec, "needed a prefix, and then a module");
      Imports imports = imports_of(form, spec[2]);
      add_prefix(spec, imports.names);
      imports.prefix.insert(0, spec[1].name->text);
      return imports;
    }
    if (clause == "only-in" || clause == "only" || clause == "except-in" ||
        clause == "all-except" || clause == "rename-in") {
      if (spec.size < 2) throw problem_in(spec, spec, "needed a module, and names from it");
      return {selected(spec, clause, imports_of(form, spec[1]))};
    }
    throw no_library(form, spec);
  }

  // What one operand of `provide` offers. The module must be complete.
  Exports exports_of(const Syntax& form, const Syntax& spec) {
    const Level level(*this, form, spec);
    if (spec.is_name()) return {{plain(form, spec), meaning_of(form, spec)}};

    const std::string_view clause = clause_of(form, spec);
    if (clause == "all-defined-out" || clause == "all-defined") return all_defined();
    if (clause == "for-syntax") return {};
    if (clause == "except-out" && spec.size > 1) {
      return selected(spec, clause, {exports_of(form, spec[1])});
    }
    Exports names;
    if (clause == "prefix-out" && spec.size == 3) {
      names = exports_of(form, spec[2]);
      add_prefix(spec, names);
    } else if (clause == "rename-out") {
      for (const Syntax* pair : spec.items().subspan(1)) {
        if (!is_pair(*pair)) throw problem_in(spec, *pair, "needed [name new-name] here");
        names.push_back({plain(spec, (*pair)[1]), meaning_of(spec, (*pair)[0])});
      }
    } else if (clause == "all-from-out" || clause == "combine-out") {
      for (const Syntax* part : spec.items().subspan(1)) {
        append(names,
               clause == "combine-out" ? exports_of(form, *part) : listed(imports_of(form, *part)));
      }
    } else if (!exports_by_own_clause(spec, names)) {
      throw problem_in(spec, spec, "this is not a form of export that Pupil has");
    }
    return names;
  }

  // The same names, with the library's among them.
  Exports listed(Imports imports) {
    if (imports.library == nullptr) return std::move(imports.names);
    for (const std::string_view name : names_of(*imports.library)) {
      if (const std::optional<Meaning> meaning = meaning_in(*imports.library, name)) {
        Name* bound = imports.prefix.empty()
                          ? compilation_.names.intern(name)
                          : compilation_.names.intern(imports.prefix + std::string(name));
        imports.names.push_back({bound, *meaning, true});
      }
    }
    return std::move(imports.names);
  }

  // Makes the next `require` of each file read it again.
  void forget_files() { required_.clear(); }

  OpenFiles files;

 protected:
  // The language that a required file has if it names none.
  virtual Language language() const = 0;
  // Lowers a required file, in a top level of its own, and gives what it provides.
  virtual Exports lower_file(const Syntax& form, const Syntax& path, const SourceForms& file) = 0;

  virtual bool allows(const LibraryRecord& library) const = 0;
  virtual Diagnostic no_library(const Syntax& form, const Syntax& spec) const = 0;
  virtual std::vector<std::string_view> names_of(const LibraryRecord& library) const = 0;
  virtual std::optional<Meaning> meaning_in(const LibraryRecord& library,
                                            std::string_view name) = 0;
  // Stands in for a name that `spec` asks for in vain, if the language can go on without it.
  virtual Meaning not_provided(const Syntax& spec, const Syntax& name, bool by_library) = 0;

  virtual void check_clause(const Syntax& /*form*/, const Syntax& /*spec*/) {}
  // What a name means in the current module.
  virtual Meaning meaning_of(const Syntax& form, const Syntax& name) = 0;
  virtual Exports all_defined() const = 0;
  // For the clauses of `provide` that only this language has. Tells whether it is one.
  virtual bool exports_by_own_clause(const Syntax& /*spec*/, Exports& /*names*/) { return false; }

  Compilation& compilation_;

 private:
  // Macros can make clauses that are far deeper and larger than any text.
  class Level {
   public:
    Level(ModuleSystem& system, const Syntax& form, const Syntax& spec) : system_(system) {
      if (system.depth_ == 0) system.work_ = 0;
      system.work_ += 16;
      if (system.depth_ == limits::expression_depth || system.work_ > limits::expansion_work) {
        throw problem_in(form, spec, "this is nested too deeply, or names too much");
      }
      ++system.depth_;
    }
    ~Level() { --system_.depth_; }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;

   private:
    ModuleSystem& system_;
  };

  static bool is_pair(const Syntax& part) { return part.is_list() && part.size == 2; }

  void append(Exports& names, const Exports& more) {
    work_ += 16 * std::ssize(more);
    names.insert(names.end(), more.begin(), more.end());
  }

  Exports file_exports(const Syntax& form, const Syntax& path) {
    const std::string name = resolve_path(compilation_, path);
    if (const auto found = required_.find(name); found != required_.end()) return found->second;
    const OpenFiles::Visit visit(files, form, path, language());
    Exports exports = lower_file(form, path, visit.source());
    return required_[name] = std::move(exports);
  }

  const LibraryRecord& library_named(const Syntax& form, const Syntax& spec,
                                     std::string_view name) const {
    const LibraryRecord* library = find_library(name);
    if (library == nullptr || !allows(*library)) throw no_library(form, spec);
    return *library;
  }

  // Applies the names and the [old new] pairs of `only-in`, `except-in` or `rename-in`.
  Exports selected(const Syntax& spec, std::string_view clause, Imports imports) {
    std::unordered_map<const Name*, const Export<Meaning>*> offered;
    for (const Export<Meaning>& each : imports.names) offered[each.name] = &each;

    Exports chosen;
    std::unordered_set<const Name*> mentioned;
    for (const Syntax* item : spec.items().subspan(2)) {
      const Syntax& old_name = is_pair(*item) ? (*item)[0] : *item;
      const Name* name = *mentioned.insert(plain(spec, old_name)).first;
      const auto found = offered.find(name);
      std::optional<Meaning> meaning;
      if (found != offered.end()) {
        meaning = found->second->meaning;
      } else if (imports.library != nullptr && name->text.starts_with(imports.prefix)) {
        meaning = meaning_in(*imports.library, name->text.substr(imports.prefix.size()));
      }
      const bool by_library =
          found != offered.end() ? found->second->is_from_library : imports.library != nullptr;
      chosen.push_back({name_at(spec, is_pair(*item) ? (*item)[1] : *item),
                        meaning ? *meaning : not_provided(spec, old_name, by_library), by_library});
    }
    if (clause.starts_with("only")) return chosen;

    Exports names = listed(std::move(imports));
    std::erase_if(names, [&](const auto& each) { return mentioned.contains(each.name); });
    if (clause == "rename-in") append(names, chosen);
    return names;
  }

  void add_prefix(const Syntax& spec, Exports& names) {
    const std::string prefix(name_at(spec, spec[1])->text);
    for (Export<Meaning>& each : names) {
      each.name = compilation_.names.intern(prefix + std::string(each.name->text));
    }
  }

  // The word at the head of a compound operand.
  std::string_view clause_of(const Syntax& form, const Syntax& spec) {
    if (!spec.is_list() || spec.size == 0 || !spec[0].is_name()) {
      throw problem_in(form, spec, "needed a file's name in quotes, a name or a clause here");
    }
    check_clause(form, spec);
    return spec[0].name->text;
  }

  static Name* name_at(const Syntax& form, const Syntax& part) {
    if (!part.is_name()) throw problem_in(form, part, "needed a name here");
    return part.name;
  }

  // Between modules a name is only its spelling, even if a macro introduced it.
  Name* plain(const Syntax& form, const Syntax& name) {
    return compilation_.names.intern(name_at(form, name)->text);
  }

  std::unordered_map<std::string, Exports> required_;
  std::size_t depth_ = 0;
  std::int64_t work_ = 0;
};

}  // namespace pupil::modules
