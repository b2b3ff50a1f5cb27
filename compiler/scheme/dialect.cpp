#include "compiler/scheme/dialect.h"

#include <algorithm>

#include "compiler/htdp/levels.h"
#include "runtime/builtins/library.h"

namespace pupil::scheme {
namespace {

// A program may use one of Scheme's built-ins above its own definition of the name, but not one of
// Racket's. So defining a name does not load Racket's libraries.
Meaning meaning_in_scheme(Language /*language*/, const Name& name, bool is_being_defined) {
  if (const Keyword* keyword = find_keyword(name)) return {.keyword = keyword};
  const Library& library = Library::instance();
  const Builtin* standard = library.find(Vocabulary::Scheme, name.text, name.hash);
  if (standard != nullptr || is_being_defined || name.text.starts_with('%'))
    return {.builtin = standard};
  return {.builtin = library.find(Vocabulary::Racket, name.text, name.hash)};
}

Meaning meaning_in_racket(Language language, const Name& name, bool is_being_defined) {
  Meaning meaning = meaning_in_scheme(language, name, is_being_defined);
  meaning.builtin = racket_variant(meaning.builtin);
  return meaning;
}

std::vector<std::string_view> names_in_scheme(Language /*language*/) { return scheme_names(); }

constexpr Keyword::Status restricted = Keyword::Status::Restricted;

// These take the place of Scheme's rows.
constexpr Keyword dan_forms[] = {
    {"quasiquote", Special::Quasiquote, restricted, exactly(1), "template"},
    {"lambda λ", Special::Lambda, restricted, exactly(2), "(parameter ...) body"},
    {"if", Special::If, restricted, exactly(3), "test then else"},
    {"define", Special::Define, restricted, exactly(2), "name expression"},
    {"require", Special::Require, restricted, at_least(0), "module ..."},
    {"provide", Special::Provide, restricted, at_least(0), "name ..."},
};

// clang-format off
constexpr std::string_view dan_names[] = {
    "quote", "quasiquote", "lambda", "λ", "if", "cond", "and", "or", "let", "define",
    "define-syntax", "require", "provide", "else", "unquote", "syntax-rules", "...", "only-in",
    "prefix-in", "all-defined-out", "for-syntax",
    "cons", "car", "cdr", "pair?", "null?", "list?", "list-ref", "map", "apply", "memv", "assv",
    "equal?", "eqv?", "not", "boolean?", "symbol?", "number?",
    "+", "-", "*", "/", "add1", "sub1", "=", "<", ">", "<=", ">="};
// clang-format on

Meaning meaning_in_dan_scheme(Language language, const Name& name, bool is_being_defined) {
  if (std::ranges::find(dan_names, name.text) == std::end(dan_names)) return {};
  Meaning own = {.builtin = Library::instance().find(Vocabulary::DanScheme, name.text, name.hash)};
  for (const Keyword& form : dan_forms) {
    for_each_name(form, [&](std::string_view each) {
      if (each == name.text) own.keyword = &form;
    });
  }
  return own.is_unbound() ? meaning_in_racket(language, name, is_being_defined) : own;
}

std::vector<std::string_view> names_in_dan_scheme(Language /*language*/) {
  return {std::begin(dan_names), std::end(dan_names)};
}

constexpr Dialect scheme_dialect = {.meaning_of = meaning_in_scheme, .names = names_in_scheme};
constexpr Dialect racket_dialect = {
    .meaning_of = meaning_in_racket, .names = names_in_scheme, .is_modular = true};
constexpr Dialect dan_dialect = {.meaning_of = meaning_in_dan_scheme,
                                 .names = names_in_dan_scheme,
                                 .is_modular = true,
                                 .has_all_names = false,
                                 .is_minimal = true};

}  // namespace

const Dialect& dialect_of(Language language) {
  if (record_of(language).level != 0) return htdp::dialect;
  if (language == Language::DanScheme) return dan_dialect;
  return language == Language::Racket ? racket_dialect : scheme_dialect;
}

}  // namespace pupil::scheme
