#include "runtime/language/language.h"

#include <algorithm>

#include "runtime/builtins/csc104/advice.h"
#include "runtime/builtins/library.h"
#include "runtime/builtins/scheme/core_names.h"
#include "runtime/language/racket_wording.h"

namespace pupil {
namespace {

constexpr std::array csc104_vocabularies = {Vocabulary::Csc104};
constexpr std::array dan_vocabularies = {Vocabulary::DanScheme, Vocabulary::Scheme};
constexpr std::array scheme_vocabularies = {Vocabulary::Scheme, Vocabulary::Racket};

// In the order of Language.
// clang-format off
constexpr LanguageRecord records[] = {
    {.name = "csc104", .stored = {0, 0}, .lang_lines = "csc104", .readers = "2019-fall-reader",
     .vocabularies = csc104_vocabularies,
     .defines_once = true,
     .exact_decimals = true, .has_quotation = false, .has_effects = false, .has_output = false,
     .has_fun = true, .compares_only_exact_data = true, .equality = "same?", .strings = "texts",
     .assertions = AssertionFamily::Plain, .advise = advise_on_colour,
     .style = {.constructors = true, .shows_code = true, .empty_list = "(list)"},
     .steps = {.parallel = true, .checks_last_operand = true, .shows_derived_forms = false,
               .has_letrec = false, .local_form = "with", .apply = "combine"}},
    {.name = "dan-scheme", .stored = {1, 2}, .lang_lines = "dan-scheme",
     .vocabularies = dan_vocabularies, .defines_once = true, .shares_literals = true,
     .has_output = false,
     .style = {.quotes = true},
     .steps = {.has_sequences = false, .has_letrec = false, .has_every_builtin = false,
               .void_call = "cond"}},
    {.name = "scheme", .stored = {2, 1}, .lang_lines = "scheme scheme/base r5rs r7rs sicp",
     .extensions = ".scm .ss",
     .vocabularies = scheme_vocabularies, .is_convenience = is_scheme_convenience,
     .real_libraries = "scheme srfi/1 racket"},
    {.name = "scheme", .stored = {2, 2}, .lang_lines = "racket racket/base",
     .vocabularies = scheme_vocabularies, .is_convenience = is_scheme_convenience,
     .real_libraries = "racket", .defines_once = true, .shares_literals = true,
     .word = word_as_racket, .style = {.quotes = true}},
};
// clang-format on

}  // namespace

std::span<const LanguageRecord> language_records() { return records; }

const LanguageRecord& record_of(Language language) {
  return records[static_cast<std::size_t>(language)];
}

std::optional<Language> find_language(std::string_view LanguageRecord::*field,
                                      std::string_view word) {
  for (const LanguageRecord& record : records) {
    for (std::string_view rest = record.*field; !rest.empty();) {
      const std::string_view first = rest.substr(0, rest.find(' '));
      if (first == word) return static_cast<Language>(&record - records);
      rest.remove_prefix(std::min(first.size() + 1, rest.size()));
    }
  }
  return std::nullopt;
}

Language base_of(Language language) {
  return find_language(&LanguageRecord::name, name_of(language)).value_or(language);
}

bool stays_within(Language language, Language expected) {
  return base_of(language) == base_of(expected);
}

const Builtin* find_builtin(Language language, std::string_view name) {
  for (const Vocabulary vocabulary : record_of(language).vocabularies) {
    if (const Builtin* builtin = Library::instance().find(vocabulary, name)) return builtin;
  }
  return nullptr;
}

}  // namespace pupil
