#include "runtime/language/language.h"

#include <algorithm>

#include "runtime/builtins/csc104/advice.h"
#include "runtime/builtins/library.h"
#include "runtime/builtins/scheme/core_names.h"
#include "runtime/language/htdp_wording.h"
#include "runtime/language/racket_wording.h"

namespace pupil {
namespace {

constexpr std::array csc104_vocabularies = {Vocabulary::Csc104};
constexpr std::array csc104_2018_vocabularies = {Vocabulary::Csc104Of2018};
constexpr std::array dan_vocabularies = {Vocabulary::DanScheme, Vocabulary::Scheme};
constexpr std::array scheme_vocabularies = {Vocabulary::Scheme, Vocabulary::Racket};
constexpr std::array racket_vocabularies = {Vocabulary::RacketMeanings, Vocabulary::Scheme,
                                            Vocabulary::Racket};
constexpr std::array htdp_vocabularies = {Vocabulary::Htdp, Vocabulary::Scheme, Vocabulary::Racket};

// clang-format off
constexpr LanguageRecord student_language(std::uint8_t level, std::string_view name,
                                          std::string_view lang_line, std::string_view reader) {
  const bool is_advanced = level == 5;
  return {.name = name, .stored = {3, level}, .lang_lines = lang_line, .readers = reader,
          .vocabularies = htdp_vocabularies, .defines_once = true, .level = level,
          .exact_decimals = true, .shares_literals = true, .has_dotted_pairs = false,
          .has_effects = is_advanced,
          .has_output = is_advanced, .assertions = AssertionFamily::TestEngine, .word = word_as_htdp,
          .style = {.constructors = true, .nests_conses = level == 1, .shows_sharing = is_advanced,
                    .has_long_booleans = true, .empty_list = "'()", .spell = spell_as_htdp},
          .steps = {.checks_last_operand = true, .shows_derived_forms = !is_advanced,
                    .has_sequences = is_advanced, .has_letrec = level >= 3, .local_form = "local"}};
}

// In the order of Language.
constexpr LanguageRecord records[] = {
    {.name = "csc104", .stored = {0, 0}, .lang_lines = "csc104", .readers = "2019-fall-reader",
     .vocabularies = csc104_vocabularies,
     .defines_once = true, .exact_decimals = true,
     .has_quotation = false, .has_dotted_pairs = false, .has_effects = false, .has_output = false,
     .has_fun = true, .compares_only_exact_data = true, .equality = "same?", .strings = "texts",
     .assertions = AssertionFamily::Plain, .advise = advise_on_colour,
     .style = {.constructors = true, .shows_code = true, .empty_list = "(list)"},
     .steps = {.parallel = true, .checks_last_operand = true, .shows_derived_forms = false,
               .has_letrec = false, .unfolds_repeats = true, .local_form = "with",
               .apply = "combine"}},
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
     .vocabularies = racket_vocabularies, .is_convenience = is_scheme_convenience,
     .real_libraries = "racket", .defines_once = true, .shares_literals = true,
     .word = word_as_racket, .style = {.quotes = true}},
    student_language(1, "bsl", "htdp/bsl", "htdp-beginner-reader"),
    student_language(2, "bsl+", "htdp/bsl+", "htdp-beginner-abbr-reader"),
    student_language(3, "isl", "htdp/isl", "htdp-intermediate-reader"),
    student_language(4, "isl+", "htdp/isl+", "htdp-intermediate-lambda-reader"),
    student_language(5, "asl", "htdp/asl", "htdp-advanced-reader"),
    {.name = "csc104-2018", .stored = {20, 0}, .lang_lines = "csc104-2018",
     .readers = "2018-fall-reader", .vocabularies = csc104_2018_vocabularies,
     .defines_once = true,
     .exact_decimals = true, .has_quotation = false, .has_effects = false, .has_output = false,
     .has_fun = true, .has_bracketed_if = true, .compares_only_exact_data = true,
     .equality = "same?", .strings = "texts", .assertions = AssertionFamily::PlainOf2018,
     .style = {.constructors = true, .shows_code = true, .empty_list = "(list)"},
     .steps = {.parallel = true, .checks_last_operand = true, .shows_derived_forms = false,
               .has_letrec = false, .redefines_names = true, .unfolds_repeats = true,
               .local_form = "local"}},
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
  const std::uint8_t level = record_of(language).level;
  return base_of(language) == base_of(expected) ||
         (level != 0 && level < record_of(expected).level);
}

const Builtin* find_builtin(Language language, std::string_view name) {
  for (const Vocabulary vocabulary : record_of(language).vocabularies) {
    if (const Builtin* builtin = Library::instance().find(vocabulary, name)) return builtin;
  }
  return nullptr;
}

}  // namespace pupil
