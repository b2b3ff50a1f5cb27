// One constant record for each language. Code outside a language's own folders never asks which
// language it serves: it reads the record. Each default below is standard Scheme's.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace pupil {

class Context;
class Value;
struct Builtin;
struct Complaint;
enum class Vocabulary : std::uint8_t;

// An index into the table of records. The first is the language of a file that gives no sign.
enum class Language : std::uint8_t {
  Csc104,
  DanScheme,
  Scheme,
  Racket,
  Bsl,
  BslPlus,
  Isl,
  IslPlus,
  Asl,
  Csc104Of2018
};
inline constexpr Language standard_language = Language::Scheme;

// How values are spelt.
struct PrintStyle {
  bool quotes = false;             // '(1 a)
  bool constructors = false;       // (list 1 'a), #true, #i1.5, and 0.5 for 1/2
  bool shows_code = false;         // a function appears as its name, or else its code
  bool nests_conses = false;       // (cons 1 (cons 2 '()))
  bool shows_sharing = false;      // (shared ((-1- (list 1))) (list -1- -1-))
  bool has_long_booleans = false;  // `write` and `display` say #true too
  std::string_view empty_list = "()";
  // Its own text for a value that has no parts, or nothing for the usual one.
  std::string (*spell)(Value) = nullptr;
};

// How a trace goes, and the forms in which it is written.
struct StepRules {
  bool parallel = false;             // every ready term takes its step, not only the leftmost
  bool checks_last_operand = false;  // `and` and `or` stay around it until it is a boolean
  bool shows_derived_forms = true;   // a derived form may step to the forms that it means
  bool has_sequences = true;         // there is `begin`, and a body may have several forms
  bool has_letrec = true;
  bool has_every_builtin = true;  // a program can name all of its vocabularies
  bool redefines_names = false;   // a `step` form may give a top-level name a meaning of its own
  bool unfolds_repeats = false;   // (repeats f a 3) steps to (list a (f a) (f (f a)))
  std::string_view void_call = "void";
  std::string_view local_form = "let";  // keeps local definitions
  std::string_view apply = "apply";
};

// Which rows of the table of assertions a language has; see vm/checks/assertion_forms.h.
enum class AssertionFamily : std::uint8_t { None, Plain, TestEngine, PlainOf2018 };

struct LanguageRecord {
  // For `--lang`. A later record of the same name is a variant, which only a file can ask for.
  std::string_view name;
  std::array<std::uint8_t, 2> stored;  // what stands for it in a bytecode file
  // Each of these three is a list of words with spaces between.
  std::string_view lang_lines = {};
  std::string_view readers = {};  // DrRacket's header names one, with an extension
  std::string_view extensions = {};
  std::span<const Vocabulary> vocabularies;  // a name is looked up in each, in this order
  // Whether a built-in is no part of the language, so that a course may ask students to write it.
  bool (*is_convenience)(std::string_view name) = [](std::string_view) { return false; };

  // The libraries of real_names.txt that its real implementation has without a `require`.
  std::string_view real_libraries = {};

  bool defines_once = false;  // the real language refuses a second definition of a name
  // Its place, from 1, among languages of which each has all that the one before has.
  std::uint8_t level = 0;
  bool exact_decimals = false;
  bool shares_literals = false;  // equal string literals are one object
  bool has_quotation = true;     // with symbols, characters and vectors
  bool has_dotted_pairs = true;
  bool has_effects = true;  // an expression whose value is dropped may still do something
  bool has_output = true;
  bool has_fun = false;  // has `fun`, `with` and a flat `if` for `lambda`, bodies and `cond`
  bool has_bracketed_if = false;          // that `if` has brackets around each clause
  bool compares_only_exact_data = false;  // an assertion refuses functions and inexact numbers
  std::string_view equality = "equal?";
  std::string_view strings = "strings";  // what messages call them
  AssertionFamily assertions = AssertionFamily::None;
  // Its own message for an error. Null, or an empty result, leaves Pupil's plain one.
  std::string (*word)(const Context&, const Complaint&) = nullptr;
  // A note for a complaint, or nothing.
  std::string (*advise)(const Complaint&) = nullptr;
  PrintStyle style = {};
  StepRules steps = {};
};

std::span<const LanguageRecord> language_records();
const LanguageRecord& record_of(Language language);
inline std::string_view name_of(Language language) { return record_of(language).name; }

// The first language that has the word in that field of its record.
std::optional<Language> find_language(std::string_view LanguageRecord::*field,
                                      std::string_view word);
// The language itself, or the one that it is a variant of.
Language base_of(Language language);
// Whether a program in the language does as an answer where `expected` was asked for.
bool stays_within(Language language, Language expected);
// The first built-in of this name in the language's vocabularies, or null.
const Builtin* find_builtin(Language language, std::string_view name);

}  // namespace pupil
