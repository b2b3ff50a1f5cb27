#include "compiler/scheme/interfaces.h"

#include <unordered_map>
#include <unordered_set>

#include "compiler/reader/write_syntax.h"
#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {
namespace {

// The part of Scheme that requiring a library gives.
enum class Portion : std::uint8_t { Everything, Procedures, Checks };

struct KnownLibrary {
  std::string_view name;
  Portion portion;
  bool in_dan_scheme;
};

constexpr KnownLibrary known_libraries[] = {
    {"racket", Portion::Everything, true},
    {"racket/base", Portion::Everything, true},
    {"racket/list", Portion::Procedures, true},
    {"racket/math", Portion::Procedures, true},
    {"racket/string", Portion::Procedures, true},
    {"rackunit", Portion::Checks, true},
    {"rackunit/text-ui", Portion::Checks, false},
    {"racket/bool", Portion::Procedures, false},
    {"racket/function", Portion::Procedures, false},
    {"racket/pretty", Portion::Procedures, false},
    {"racket/promise", Portion::Everything, false},
    {"racket/local", Portion::Everything, false},
    {"racket/include", Portion::Everything, false},
    {"racket/trace", Portion::Procedures, false},
    {"scheme", Portion::Everything, false},
    {"scheme/base", Portion::Everything, false},
    {"r5rs", Portion::Everything, false},
    {"sicp", Portion::Everything, false},
    {"srfi/1", Portion::Procedures, false},
};

const KnownLibrary& find_library(const Syntax& form, const Syntax& name, Language language) {
  for (const KnownLibrary& library : known_libraries) {
    if (name.is_name(library.name) && (library.in_dan_scheme || language == Language::Scheme)) {
      return library;
    }
  }
  refuse(form, name, "Pupil has no library " + std::string(name.name->text));
}

bool belongs_to_library(Portion portion, const Meaning& meaning) {
  const bool is_testing = meaning.builtin != nullptr
                              ? is_check(*meaning.builtin)
                              : is_check(*meaning.keyword) || meaning.is(Special::TestSuite);
  if (portion == Portion::Checks) return is_testing;
  return !is_testing && (portion == Portion::Everything || meaning.builtin != nullptr);
}

bool is_text(const Syntax& form) { return form.kind == Syntax::Kind::Text; }

}  // namespace

void Interfaces::require(const Syntax& form, const Syntax& spec) {
  // Scheme has every library's names already, so only a clause that changes them needs a list.
  if (spec.is_name() && scopes_.module().language == Language::Scheme) {
    find_library(form, spec, Language::Scheme);
    return;
  }
  const Offer offered = offer(form, spec);
  for (const Export& name : offered.names) bind(form, spec, name, offered.origin);
}

void Interfaces::import(const Syntax& form, const Syntax& library) {
  const Syntax* name = &library;
  while (name->is_list() && name->size > 1 &&
         ((*name)[0].is_name("only") || (*name)[0].is_name("except"))) {
    name = name->children[1];
  }
  const Syntax& family = name->is_list() && name->size > 0 ? (*name)[0] : *name;
  for (const std::string_view known : {"scheme", "rnrs", "chezscheme", "srfi", "ice-9"}) {
    if (family.is_name(known)) return;
  }
  refuse(form, library, "Pupil has no library " + syntax_excerpt(compilation_, library));
}

Interfaces::Offer Interfaces::offer(const Syntax& form, const Syntax& spec) {
  const Budget::Level level(budget_, spec);
  if (is_text(spec)) return {files_.require(form, spec).exports};
  if (spec.is_name()) return library(form, spec);

  const std::string_view clause = clause_of(form, spec);
  if (clause == "file" && spec.size == 2 && is_text(spec[1])) return offer(form, spec[1]);
  if (clause == "for-syntax" || clause == "combine-in") {
    // No Scheme code runs while macros expand, so `for-syntax` has nothing to bind.
    Offer all;
    for (const Syntax* part : spec.items().subspan(1)) {
      const Offer each = offer(form, *part);
      if (clause != "for-syntax")
        all.names.insert(all.names.end(), each.names.begin(), each.names.end());
    }
    return all;
  }
  if (clause == "prefix-in" || clause == "prefix") {
    if (spec.size != 3) refuse_shape(spec, spec, "prefix module");
    Offer result = offer(form, spec[2]);
    add_prefix(spec, result.names);
    return result;
  }
  if (clause == "only-in" || clause == "only" || clause == "except-in" || clause == "all-except" ||
      clause == "rename-in") {
    if (spec.size < 2) refuse_shape(spec, spec, "module name ...");
    Offer result = offer(form, spec[1]);
    select(spec, clause, result.names);
    return result;
  }
  refuse(form, spec, "Pupil has no library " + syntax_excerpt(compilation_, spec));
}

Interfaces::Offer Interfaces::library(const Syntax& form, const Syntax& name) {
  const Language language = scopes_.module().language;
  const Portion portion = find_library(form, name, language).portion;
  Offer result = {{}, Binding::Origin::Library};
  for (const std::string_view text : names_in(Language::Scheme)) {
    Name* offered = compilation_.names.intern(text);
    const Keyword* keyword = find_keyword(Language::Scheme, *offered);
    const Meaning meaning = keyword != nullptr
                                ? Meaning{.keyword = keyword}
                                : Meaning{.builtin = find_builtin(Language::Scheme, *offered)};
    const bool keeps_own = language == Language::DanScheme && portion == Portion::Procedures &&
                           find_builtin(Language::DanScheme, *offered) != nullptr;
    if (belongs_to_library(portion, meaning) && !keeps_own)
      result.names.push_back({offered, meaning});
  }
  return result;
}

// Applies the names and the [old new] pairs of `only-in`, `except-in` or `rename-in`.
void Interfaces::select(const Syntax& spec, std::string_view clause, std::vector<Export>& names) {
  std::unordered_map<const Name*, Meaning> meanings;
  for (const Export& name : names) meanings[name.name] = name.meaning;

  std::vector<Export> chosen;
  std::unordered_set<const Name*> mentioned;
  for (const Syntax* item : spec.items().subspan(2)) {
    const bool renames = item->is_list() && item->size == 2;
    const Syntax& old_name = renames ? (*item)[0] : *item;
    const auto found = meanings.find(plain(spec, old_name));
    if (found == meanings.end()) {
      refuse(spec, old_name,
             syntax_excerpt(compilation_, spec[1]) + " does not provide " +
                 std::string(old_name.name->text));
    }
    mentioned.insert(found->first);
    chosen.push_back({name_in(spec, renames ? (*item)[1] : *item), found->second});
  }

  const bool is_only = clause.starts_with("only");
  std::erase_if(names,
                [&](const Export& name) { return is_only || mentioned.contains(name.name); });
  if (is_only || clause == "rename-in") names.insert(names.end(), chosen.begin(), chosen.end());
}

// A module's own definitions win over its imports, and a file's names over a library's.
void Interfaces::bind(const Syntax& form, const Syntax& spec, const Export& name,
                      Binding::Origin origin) {
  budget_.charge(spec, Budget::node);
  Binding& binding = scopes_.top_level(name.name);
  const bool may_replace = compilation_.options.open_globals && origin == Binding::Origin::Imported;
  if (binding.origin > origin && !may_replace) return;
  if (binding.origin == Binding::Origin::Imported && binding.meaning != name.meaning &&
      !may_replace) {
    refuse(form, spec, std::string(name.name->text) + " is already imported from another file");
  }
  if (binding.meaning.builtin != nullptr && binding.meaning.builtin == name.meaning.builtin) return;
  binding.meaning = name.meaning;
  binding.origin = origin;
}

void Interfaces::provide(const Syntax& form, const Syntax& spec) {
  const std::vector<Export> names = provided(form, spec);
  std::vector<Export>& exports = scopes_.module().exports;
  exports.insert(exports.end(), names.begin(), names.end());
}

void Interfaces::provide_all_defined() { scopes_.module().exports = all_defined(); }

std::vector<Export> Interfaces::provided(const Syntax& form, const Syntax& spec) {
  const Budget::Level level(budget_, spec);
  if (spec.is_name()) return {provided_name(form, spec, spec)};

  const std::string_view clause = clause_of(form, spec);
  const SyntaxSpan operands = spec.items().subspan(1);
  if (clause == "all-defined-out" || clause == "all-defined") return all_defined();
  if (clause == "for-syntax") return {};

  std::vector<Export> names;
  const auto add = [&](const std::vector<Export>& more) {
    names.insert(names.end(), more.begin(), more.end());
  };
  if (clause == "rename-out") {
    for (const Syntax* pair : operands) {
      if (!pair->is_list() || pair->size != 2) refuse_shape(spec, *pair, "[name new-name] ...");
      names.push_back(provided_name(spec, (*pair)[0], (*pair)[1]));
    }
  } else if (clause == "all-from-out") {
    for (const Syntax* module : operands) add(offer(form, *module).names);
  } else if (clause == "combine-out") {
    for (const Syntax* part : operands) add(provided(form, *part));
  } else if (clause == "prefix-out" && spec.size == 3) {
    names = provided(form, spec[2]);
    add_prefix(spec, names);
  } else if (clause == "except-out" && spec.size > 1) {
    names = provided(form, spec[1]);
    select(spec, clause, names);
  } else {
    refuse(spec, "this is not a form of export that Pupil has");
  }
  return names;
}

Export Interfaces::provided_name(const Syntax& form, const Syntax& name, const Syntax& as) {
  const Binding& binding = scopes_.resolve(name_in(form, name));
  const Meaning& meaning = binding.meaning;
  if (binding.origin == Binding::Origin::Language && meaning.builtin == nullptr &&
      meaning.keyword == nullptr) {
    refuse(form, name, std::string(name.name->text) + " is not defined in this file");
  }
  return {plain(form, as), meaning};
}

std::vector<Export> Interfaces::all_defined() const {
  std::vector<Export> names;
  for (const Binding* b = scopes_.module().bindings; b != nullptr; b = b->sibling) {
    if (b->origin == Binding::Origin::Defined && b->name->original == nullptr) {
      names.push_back({b->name, b->meaning});
    }
  }
  return names;
}

// The word at the head of a compound operand. Dan Scheme has only those that it has names for.
std::string_view Interfaces::clause_of(const Syntax& form, const Syntax& spec) {
  if (!spec.is_list() || spec.size == 0 || !spec[0].is_name()) {
    refuse(form, spec, "bad syntax; needed a name, a file name or a clause here");
  }
  if (scopes_.module().language == Language::DanScheme &&
      !scopes_.is_keyword(spec[0], Special::ModuleClause)) {
    refuse(form, spec, "Dan Scheme has no " + syntax_excerpt(compilation_, spec));
  }
  return spec[0].name->text;
}

// Between modules a name is only its spelling, even if a macro introduced it.
Name* Interfaces::plain(const Syntax& form, const Syntax& name) {
  return compilation_.names.intern(name_in(form, name)->text);
}

void Interfaces::add_prefix(const Syntax& spec, std::vector<Export>& names) {
  const std::string prefix(name_in(spec, spec[1])->text);
  for (Export& name : names) {
    name.name = compilation_.names.intern(prefix + std::string(name.name->text));
  }
}

}  // namespace pupil::scheme
