#include "compiler/csc104/modules.h"

#include <algorithm>
#include <array>
#include <unordered_map>

#include "compiler/csc104/lowering.h"
#include "compiler/reader/read_file.h"
#include "compiler/reader/write_syntax.h"
#include "runtime/limits.h"

namespace pupil::csc104 {
namespace {

constexpr auto libraries = std::to_array<std::string_view>(
    {"racket", "racket/base", "racket/list", "racket/math", "racket/string", "rackunit"});

// The words that `provide` knows, which Racket makes a file import along with it.
constexpr auto provide_words = std::to_array<std::string_view>({"all-defined-out", "rename-out"});

bool is_among(std::span<const std::string_view> names, std::string_view name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

bool is_pair_of_names(const Syntax& syntax) {
  return syntax.kind == Syntax::Kind::List && syntax.size == 2 && syntax[0].is_name() &&
         syntax[1].is_name();
}

}  // namespace

std::vector<NamedEntity> Modules::require(const Syntax& spec) {
  Imports imports = imports_of(spec);
  if (imports.library_prefix) {
    scope_.open_library(compilation_.arena.copy(*imports.library_prefix));
    // A keyword must be bound before the file's forms are told apart.
    imports.names.push_back({compilation_.names.intern(*imports.library_prefix + "provide"),
                             library_entity("provide")});
  }
  return std::move(imports.names);
}

Modules::Imports Modules::imports_of(const Syntax& spec) {
  if (spec.kind == Syntax::Kind::Text) return import_file(spec);
  if (spec.is_headed_by("only-in")) return import_only(spec);
  if (spec.is_headed_by("prefix") || spec.is_headed_by("prefix-in")) return import_prefixed(spec);
  if (!spec.is_name()) {
    refuse(compilation_, "require", "a file's name in quotes, a library, only-in or prefix", spec);
  }
  if (!is_among(libraries, spec.name->text)) {
    std::string note = "the libraries are:";
    for (const std::string_view library : libraries) note.append(" ").append(library);
    throw Diagnostic{"require : Pupil lacks the library " + std::string(spec.name->text),
                     spec.position, note};
  }
  return {{}, ""};
}

void Modules::check_for_cycle(const std::string& name, const Syntax& path) const {
  if (in_progress_.size() > limits::require_depth) {
    throw Diagnostic{"require : files require one another deeper than the limit of " +
                         std::to_string(limits::require_depth),
                     path.position};
  }
  auto file = std::find(in_progress_.begin(), in_progress_.end(), name);
  if (file == in_progress_.end()) return;
  std::string cycle;
  for (; file != in_progress_.end(); ++file) cycle += *file + " → ";
  throw Diagnostic{"require : these files need each other, in a cycle: " + cycle + name,
                   path.position};
}

Modules::Imports Modules::import_file(const Syntax& path) {
  const std::string name = resolve_path(compilation_, path);
  if (const auto known = files_.find(name); known != files_.end()) return {known->second, {}};
  if (scope_.is_in_main_file()) in_progress_ = {compilation_.sources[path.position.file].name};
  check_for_cycle(name, path);

  const SourceForms file = read_named_file(compilation_, path, Language::Csc104);
  if (file.language != Language::Csc104) {
    throw Diagnostic{"require : needed a csc104 file, but " + name + " is in " +
                         std::string(name_of(file.language)),
                     path.position};
  }
  in_progress_.push_back(name);
  const std::vector<NamedEntity>& provided = files_[name] = lower_file_(file);
  in_progress_.pop_back();
  return {provided, {}};
}

Modules::Imports Modules::import_only(const Syntax& spec) {
  if (spec.size < 2) refuse_parts(spec, "a file or a library, and names from it");
  const Imports all = imports_of(spec[1]);
  std::unordered_map<const Name*, Entity> offered;
  for (const NamedEntity& import : all.names) offered[import.name] = import.entity;

  Imports chosen;
  for (const Syntax* item : spec.items().subspan(2)) {
    if (!item->is_name() && !is_pair_of_names(*item)) {
      refuse(compilation_, "only-in", "a name, or [old-name new-name]", *item);
    }
    const Syntax& old_name = item->is_name() ? *item : (*item)[0];
    const std::string_view text = old_name.name->text;
    Entity entity = offered[old_name.name];
    if (all.library_prefix && text.starts_with(*all.library_prefix)) {
      if (is_among(provide_words, text)) continue;
      entity = library_entity(text.substr(all.library_prefix->size()));
    }
    Name* new_name = item->is_name() ? item->name : (*item)[1].name;
    if (!entity) {
      // The other names still arrive, and this one fails only what reaches it.
      const std::string from = syntax_excerpt(compilation_, spec[1]);
      const std::string problem =
          all.library_prefix ? "Pupil's " + from + " lacks " : from + " does not provide ";
      report(compilation_.diagnostics,
             {"only-in : " + problem + std::string(text), old_name.position});
      entity.global = compilation_.build.global(new_name->text);
      entity.global->broken = true;
      entity.global->note = compilation_.arena.copy(problem + std::string(text));
    }
    chosen.names.push_back({new_name, entity});
  }
  return chosen;
}

Modules::Imports Modules::import_prefixed(const Syntax& spec) {
  if (spec.size != 3) refuse_parts(spec, "a prefix, and then a file or a library");
  if (!spec[1].is_name()) refuse(compilation_, spec[0].name->text, "a prefix", spec[1]);
  const std::string prefix(spec[1].name->text);
  Imports imports = imports_of(spec[2]);
  if (imports.library_prefix) imports.library_prefix->insert(0, prefix);
  for (NamedEntity& import : imports.names) {
    import.name = compilation_.names.intern(prefix + std::string(import.name->text));
  }
  return imports;
}

NamedEntity Modules::provided_as(const Syntax& name, const Syntax& outer_name) {
  const Meaning& meaning = scope_.meaning_of(name.name);
  const TopLevel* top_level = scope_.top_level_of(meaning);
  Entity entity = scope_.entity_of(meaning);
  if (!entity) entity = scope_.find_in_libraries(name.name->text);
  if (!entity || (top_level != nullptr && top_level->origin == TopLevel::Origin::Missing)) {
    throw Diagnostic{std::string(name.name->text) + " : needs to be defined, to be provided",
                     name.position};
  }
  return {outer_name.name, entity};
}

void Modules::provide(const Syntax& form, std::vector<NamedEntity>& provided) {
  for (const Syntax* item : form.items().subspan(1)) {
    if (item->is_name()) {
      provided.push_back(provided_as(*item, *item));
    } else if (item->is_headed_by("all-defined-out") && item->size == 1) {
      for (const Meaning* meaning : scope_.meanings()) {
        const TopLevel* top_level = scope_.top_level_of(*meaning);
        if (top_level != nullptr && top_level->origin == TopLevel::Origin::Defined) {
          provided.push_back({meaning->name, top_level->entity});
        }
      }
    } else if (item->is_headed_by("rename-out")) {
      for (const Syntax* pair : item->items().subspan(1)) {
        if (!is_pair_of_names(*pair)) refuse(compilation_, "rename-out", "[name new-name]", *pair);
        provided.push_back(provided_as((*pair)[0], (*pair)[1]));
      }
    } else {
      refuse(compilation_, "provide", "a name, (all-defined-out) or (rename-out ...)", *item);
    }
  }
}

}  // namespace pupil::csc104
