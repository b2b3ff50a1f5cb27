#include "compiler/csc104/modules.h"
#include "runtime/language/real_names.h"

#include "compiler/worlds/playing.h"

namespace pupil::csc104 {

Modules::Exports Modules::require(const Syntax& form, const Syntax& spec) {
  Imports imports = imports_of(form, spec);
  if (imports.library != nullptr && imports.library->name == worlds::playing_library) {
    return listed(std::move(imports));
  }
  std::erase_if(imports.names, [](const NamedEntity& import) { return !import.meaning; });
  if (imports.library != nullptr) {
    scope_.open_library(compilation_.arena.copy(imports.prefix));
    // A keyword must be bound before the file's forms are told apart.
    imports.names.push_back(
        {compilation_.names.intern(imports.prefix + "provide"), library_entity("provide")});
  }
  return std::move(imports.names);
}

void Modules::provide(const Syntax& form, Exports& provided) {
  for (const Syntax* spec : form.items().subspan(1)) {
    const Exports names = exports_of(form, *spec);
    provided.insert(provided.end(), names.begin(), names.end());
  }
}

Modules::Exports Modules::lower_file(const Syntax& form, const Syntax& path,
                                     const SourceForms& file) {
  if (file.language == language()) return lower_file_(file);
  throw modules::problem_in(form, path,
                            "needed a " + std::string(name_of(language())) + " file, but " +
                                compilation_.sources[file.file].name + " is in " +
                                std::string(name_of(file.language)));
}

Diagnostic Modules::no_library(const Syntax& form, const Syntax& spec) const {
  Diagnostic problem = modules::problem_in(
      form, spec, "Pupil lacks the library " + syntax_excerpt(compilation_, spec));
  problem.note = "the libraries are:";
  for (const LibraryRecord& library : modules::library_records()) {
    if (allows(library)) problem.note.append(" ").append(library.name);
  }
  return problem;
}

// A list is needed only to leave some names out. The language's own names keep their meanings.
std::vector<std::string_view> Modules::names_of(const LibraryRecord& library) const {
  if (library.name == worlds::playing_library) return {"final-world", "final-frame"};
  std::vector<std::string_view> names = library.names();
  std::erase_if(names, [&](std::string_view name) {
    return static_cast<bool>(scope_.meaning_of(compilation_.names.intern(name)).language);
  });
  return names;
}

std::optional<Entity> Modules::meaning_in(const LibraryRecord& library, std::string_view name) {
  if (library.name == worlds::playing_library) {
    if (name == "final-world") return Entity{.keyword = Keyword::FinalWorld};
    return name == "final-frame" ? std::optional(Entity{.keyword = Keyword::FinalFrame})
                                 : std::nullopt;
  }
  // Racket makes a file import the clauses of `provide`, which here need no binding.
  if (name.ends_with("-out")) return Entity();
  const Entity entity = library_entity(name);
  return entity ? std::optional(entity) : std::nullopt;
}

// The other names still arrive, and this one fails only what reaches it.
Entity Modules::not_provided(const Syntax& spec, const Syntax& name, bool by_library) {
  const std::string from = syntax_excerpt(compilation_, spec[1]);
  const std::string problem = by_library && !real_meanings(name.name->text).empty()
                                  ? "Pupil lacks " + std::string(name.name->text) + " from " + from
                                  : from + " does not provide " + std::string(name.name->text);
  report(compilation_.diagnostics, modules::problem_in(spec, name, problem));
  core::Global* global = compilation_.build.global(name.name->text);
  global->broken = true;
  global->note = compilation_.arena.copy(problem);
  return {global};
}

Entity Modules::meaning_of(const Syntax& form, const Syntax& name) {
  if (!name.is_name()) throw modules::problem_in(form, name, "needed a name here");
  const Meaning& meaning = scope_.meaning_of(name.name);
  const TopLevel* top_level = scope_.top_level_of(meaning);
  Entity entity = scope_.entity_of(meaning);
  if (!entity) entity = scope_.find_in_libraries(name.name->text);
  if (!entity || (top_level != nullptr && top_level->origin == TopLevel::Origin::Missing)) {
    throw Diagnostic{std::string(name.name->text) + " : needs to be defined, to be provided",
                     name.position};
  }
  return entity;
}

Modules::Exports Modules::all_defined() const {
  Exports names;
  for (const Meaning* meaning : scope_.meanings()) {
    const TopLevel* top_level = scope_.top_level_of(*meaning);
    if (top_level != nullptr && top_level->origin == TopLevel::Origin::Defined) {
      names.push_back({meaning->name, top_level->entity});
    }
  }
  return names;
}

}  // namespace pupil::csc104
