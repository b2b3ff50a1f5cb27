#include "compiler/csc104/scope.h"

#include <algorithm>
#include <array>

#include "runtime/builtins/library.h"
#include "vm/checks/assertion_forms.h"

namespace pupil::csc104 {
namespace {

struct Spelling {
  constexpr Spelling(std::string_view text, Keyword keyword)
      : text(text), hash(hash_name(text)), keyword(keyword) {}

  std::string_view text;
  std::uint32_t hash;
  Keyword keyword;
};

constexpr std::array keywords = {
    Spelling("if", Keyword::If),
    Spelling("else", Keyword::Else),
    Spelling("and", Keyword::And),
    Spelling("or", Keyword::Or),
    Spelling("fun", Keyword::Fun),
    Spelling("with", Keyword::With),
    Spelling("list-of", Keyword::ListOf),
    Spelling("accumulate", Keyword::Accumulate),
    Spelling("need!", Keyword::Need),
    Spelling("time", Keyword::Time),
    Spelling("big-bang", Keyword::BigBang),
    Spelling("insert-image", Keyword::InsertImage),
    Spelling("define", Keyword::Define),
    Spelling("step", Keyword::Step),
    Spelling("steps", Keyword::Steps),
    Spelling("require", Keyword::Require),
};

constexpr std::array keywords_of_2018 = {
    Spelling("if", Keyword::If),
    Spelling("else", Keyword::Else),
    Spelling("and", Keyword::And),
    Spelling("or", Keyword::Or),
    Spelling("local", Keyword::Local),
    Spelling("time", Keyword::Time),
    Spelling("big-bang", Keyword::BigBang),
    Spelling("insert-image", Keyword::InsertImage),
    Spelling("define", Keyword::Define),
    Spelling("step", Keyword::Step),
    Spelling("require", Keyword::Require),
};

std::span<const Spelling> keywords_of(const Scope& scope) {
  if (scope.is_of_2018()) return keywords_of_2018;
  return keywords;
}

}  // namespace

Scope::Scope(Compilation& compilation)
    : arena_(compilation.arena), language_(compilation.module.language) {
  meanings_.reserve(120);
  locals_.reserve(16);
  const auto add = [&](const Spelling& spelling) {
    Name* name = compilation.names.intern(spelling.text, spelling.hash);
    meanings_.push_back(arena_.make<Meaning>());
    meanings_.back()->name = name;
    meanings_.back()->language.keyword = spelling.keyword;
    name->meaning = meanings_.back();
  };
  for (const Spelling& spelling : keywords_of(*this)) add(spelling);
  for (const AssertionForm& row : assertion_forms()) {
    if (row.family == record_of(compilation.module.language).assertions) {
      add({row.name, Keyword::Assertion});
    }
  }
}

Meaning& Scope::introduce(Name* name) {
  auto* meaning = arena_.make<Meaning>();
  meaning->name = name;
  meaning->language.builtin = Library::instance().find(vocabulary_, name->text, name->hash);
  name->meaning = meaning;
  meanings_.push_back(meaning);
  return *meaning;
}

void Scope::bind_top_level(Meaning& meaning, Entity entity, TopLevel::Origin origin,
                           const Syntax* definition) {
  if (!is_in_main_file()) displaced_.emplace_back(&meaning, meaning.top_level);
  meaning.top_level = {entity, origin, file_, definition};
}

void Scope::open_library(std::string_view prefix) {
  const OpenLibrary library = {prefix, file_};
  if (std::find(libraries_.begin(), libraries_.end(), library) != libraries_.end()) return;
  libraries_.push_back(library);
}

Entity Scope::find_in_libraries(std::string_view name) const {
  for (const OpenLibrary& library : libraries_) {
    if (library.file != file_ || !name.starts_with(library.prefix)) continue;
    if (const Entity entity = library_entity(name.substr(library.prefix.size()))) return entity;
  }
  return {};
}

Scope::RequiredFile::RequiredFile(Scope& scope)
    : scope_(scope), outer_file_(scope.file_), outer_displaced_(scope.displaced_.size()) {
  scope.file_ = ++scope.file_count_;
}

Scope::RequiredFile::~RequiredFile() {
  for (auto& displaced = scope_.displaced_; displaced.size() > outer_displaced_;
       displaced.pop_back()) {
    displaced.back().first->top_level = displaced.back().second;
  }
  scope_.file_ = outer_file_;
}

Local& Scope::bind_local(Name* name) {
  Meaning& meaning = meaning_of(name);
  meaning.local = arena_.make<Local>(arena_.make<core::Variable>(name->text), &meaning,
                                     meaning.local, locals_.size());
  locals_.push_back(meaning.local);
  return *meaning.local;
}

void Scope::keep_locals(std::size_t count) {
  for (; locals_.size() > count; locals_.pop_back()) {
    locals_.back()->meaning->local = locals_.back()->shadowed;
  }
}

std::vector<std::string_view> Scope::names_in_language() const {
  std::vector<std::string_view> names;
  for (const Spelling& spelling : keywords_of(*this)) names.push_back(spelling.text);
  for (const Builtin* builtin : Library::instance().in(vocabulary_)) {
    names.push_back(builtin->name);
  }
  return names;
}

Entity library_entity(std::string_view name) {
  if (name == "provide") return {.keyword = Keyword::Provide};
  return {.builtin = Library::instance().find(Vocabulary::Scheme, name)};
}

}  // namespace pupil::csc104
