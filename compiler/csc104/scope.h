// What names mean. Each Name points at its Meaning, which holds its innermost local binding, its
// top-level binding and its built-in, so a look-up is a few loads and never a search.
#pragma once

#include <vector>

#include "compiler/compilation.h"

namespace pupil::csc104 {

// clang-format off
enum class Keyword : std::uint8_t {
  None,
  If, Else, And, Or, Fun, With, Local, ListOf, Accumulate, Need, Time, BigBang, InsertImage,
  FinalWorld, FinalFrame,
  Define, Assertion, Step, Steps, Require, Provide,
};
// clang-format on

struct Meaning;

// A parameter or a local definition.
struct Local {
  core::Variable* variable = nullptr;
  Meaning* meaning = nullptr;
  Local* shadowed = nullptr;
  std::size_t index = 0;  // among the locals in scope, outermost first
  // Whether a `fun` that uses it prints its value. A named function would only print as that name,
  // and a definition that is not finished could make the `fun` contain itself.
  bool is_shown = true;
};

// What a name means outside all local scopes. At most one member is set.
struct Entity {
  core::Global* global = nullptr;
  const Builtin* builtin = nullptr;
  Keyword keyword = Keyword::None;

  explicit operator bool() const {
    return global != nullptr || builtin != nullptr || keyword != Keyword::None;
  }
};

struct TopLevel {
  enum class Origin : std::uint8_t {
    None,
    Missing,  // the global stands for a name that is bound nowhere, and is never defined
    Required,
    Defined,
  };

  Entity entity;
  Origin origin = Origin::None;
  std::uint32_t file = 0;              // it counts only while this file is being lowered
  const Syntax* definition = nullptr;  // the form that defines it
};

struct Meaning {
  Name* name = nullptr;
  Local* local = nullptr;
  TopLevel top_level;
  Entity language;  // the built-in or keyword
};

class Scope {
 public:
  explicit Scope(Compilation& compilation);

  bool is_of_2018() const { return language_ == Language::Csc104Of2018; }
  // The forms and the built-ins.
  std::vector<std::string_view> names_in_language() const;

  Meaning& meaning_of(Name* name) {
    return name->meaning != nullptr ? *static_cast<Meaning*>(name->meaning) : introduce(name);
  }
  // Every name met so far.
  const std::vector<Meaning*>& meanings() const { return meanings_; }

  // Null if the current file has not bound the name.
  const TopLevel* top_level_of(const Meaning& meaning) const {
    const TopLevel& top_level = meaning.top_level;
    const bool is_bound = top_level.origin != TopLevel::Origin::None && top_level.file == file_;
    return is_bound ? &top_level : nullptr;
  }
  Entity entity_of(const Meaning& meaning) const {
    const TopLevel* top_level = top_level_of(meaning);
    return top_level != nullptr ? top_level->entity : meaning.language;
  }
  // The keyword that a list starts with, unless that name is bound to something else.
  Keyword keyword_of(const Syntax& form) {
    if (form.kind != Syntax::Kind::List || form.size == 0 || !form[0].is_name()) {
      return Keyword::None;
    }
    const Meaning& meaning = meaning_of(form[0].name);
    return meaning.local != nullptr ? Keyword::None : entity_of(meaning).keyword;
  }

  void bind_top_level(Meaning& meaning, Entity entity, TopLevel::Origin origin,
                      const Syntax* definition = nullptr);

  // Makes the names of Pupil's Scheme available, after this prefix, where nothing else binds them.
  void open_library(std::string_view prefix);
  Entity find_in_libraries(std::string_view name) const;

  // While one of these lasts, the top level is that of a required file.
  class RequiredFile {
   public:
    explicit RequiredFile(Scope& scope);
    ~RequiredFile();
    RequiredFile(const RequiredFile&) = delete;
    RequiredFile& operator=(const RequiredFile&) = delete;

   private:
    Scope& scope_;
    std::uint32_t outer_file_;
    std::size_t outer_displaced_;
  };
  bool is_in_main_file() const { return file_ == 0; }

  Local& bind_local(Name* name);
  std::size_t local_count() const { return locals_.size(); }
  // Ends the scope of all but the outermost `count` locals.
  void keep_locals(std::size_t count);

 private:
  struct OpenLibrary {
    std::string_view prefix;
    std::uint32_t file;

    bool operator==(const OpenLibrary&) const = default;
  };

  Meaning& introduce(Name* name);

  Arena& arena_;
  Language language_;
  Vocabulary vocabulary_ = record_of(language_).vocabularies.front();
  std::vector<Meaning*> meanings_;
  std::vector<Local*> locals_;
  std::vector<OpenLibrary> libraries_;
  std::vector<std::pair<Meaning*, TopLevel>> displaced_;  // by the required files in progress
  std::uint32_t file_ = 0;
  std::uint32_t file_count_ = 0;
};

// What a name of Racket's libraries is here, if anything.
Entity library_entity(std::string_view name);

}  // namespace pupil::csc104
