#include "compiler/htdp/levels.h"

#include <array>

#include "compiler/htdp/forms.h"
#include "runtime/builtins/library.h"

namespace pupil::htdp {
namespace {

using enum Level;
using scheme::Special;

struct FormRow {
  Level since;
  Keyword keyword;
  bool is_reserved = true;
};

constexpr FormRow form_rows[] = {
    {Beginner, own_form("define", misplaced_definition, declare<parse_define>)},
    {Beginner, own_form("define-struct", misplaced_definition, declare<parse_define_struct>)},
    {Beginner, own_form("lambda λ", lower_lambda)},
    {Beginner, own_form("cond", lower_cond)},
    {Beginner, own_form("else", lower_else, nullptr, Special::Else)},
    {Beginner, own_form("if", lower_if)},
    {Beginner, own_form("and or", lower_logical)},
    {Beginner, own_form("true false empty", lower_constant)},
    {Beginner, own_form("quote", lower_quote, nullptr, Special::Quote)},
    {Beginner, own_form(".. ... .... ..... ......", lower_template)},
    {Beginner, own_form("require", misplaced_require, declare_require)},
    {Beginner, own_form("posn", lower_structure_name), false},
    {Beginner, own_form(check_names, misplaced_check, declare_check), false},

    {Abbreviations, own_form("quasiquote", lower_quasiquote, nullptr, Special::Quasiquote)},
    {Abbreviations, own_form("unquote", lower_unquote, nullptr, Special::Unquote)},
    {Abbreviations, own_form("unquote-splicing", lower_unquote, nullptr, Special::UnquoteSplicing)},

    {Intermediate, own_form("local", lower_local)},
    {Intermediate, own_form("let let* letrec", lower_let)},
    {Intermediate, own_form("time", lower_time)},

    {Lambda, own_form("recur", lower_recur)},

    {Advanced, own_form("define-datatype", misplaced_definition, declare<parse_define_datatype>)},
    {Advanced, own_form("set!", lower_set)},
    {Advanced, own_form("begin begin0", lower_begin)},
    {Advanced, own_form("when unless", lower_when)},
    {Advanced, own_form("case", lower_case)},
    {Advanced, own_form("delay", lower_delay)},
    {Advanced, own_form("match", lower_match)},
    {Advanced, own_form("shared", lower_shared)},
    {Advanced, own_form(":", misplaced_signature, declare_signature), false},
    {Advanced, own_form("signature", lower_signature), false},
    {Advanced, own_form("-> mixed enum predicate combined", misplaced_signature), false},
    {Advanced,
     own_form("Number Real Rational Integer Natural Boolean True False String Symbol Char Any "
              "EmptyList Property ConsOf ListOf",
              lower_signature_name),
     false},
    {Advanced, own_form("check-property", misplaced_property_check, declare_property_check), false},
    {Advanced,
     own_form("for-all ==> expect expect-within expect-member-of expect-range", lower_property),
     false},
};

struct FunctionRow {
  Level since;
  std::string_view names;
};

// Each is the built-in of that name in the first of the language's vocabularies that has one.
constexpr FunctionRow function_rows[] = {
    {Beginner,
     "* + - / < <= = =~ > >= abs acos add1 angle asin atan ceiling complex? conjugate cos cosh "
     "current-seconds denominator e even? exact->inexact exact? exp expt floor gcd imag-part "
     "inexact->exact inexact? integer-sqrt integer? lcm log magnitude make-polar make-rectangular "
     "max min modulo negative? number->string number->string-digits number? numerator odd? pi "
     "positive? quotient random rational? real-part real? remainder round sgn sin sinh sqr sqrt "
     "sub1 tan zero?"},
    {Beginner,
     "boolean->string boolean=? boolean? eof eof-object? eq? equal? equal~? eqv? error exit false? "
     "identity image=? image? make-posn not posn-x posn-y posn? struct? symbol->string symbol=? "
     "symbol?"},
    {Beginner,
     "append assoc assq caaar caadr caar cadar cadddr caddr cadr car cdaar cdadr cdar cddar cdddr "
     "cddr cdr cons cons? eighth empty? fifth first fourth length list list* list-ref list? "
     "make-list member member? memq memq? memv null null? range remove remove-all rest reverse "
     "second seventh sixth third"},
    {Beginner,
     "char->integer char-alphabetic? char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? "
     "char-downcase char-lower-case? char-numeric? char-upcase char-upper-case? char-whitespace? "
     "char<=? char<? char=? char>=? char>? char? integer->char"},
    {Beginner,
     "explode format implode int->string list->string make-string replicate string string->int "
     "string->list string->number string->symbol string-alphabetic? string-append string-ci<=? "
     "string-ci<? string-ci=? string-ci>=? string-ci>? string-contains-ci? string-contains? "
     "string-copy string-downcase string-ith string-length string-lower-case? string-numeric? "
     "string-ref string-upcase string-upper-case? string-whitespace? string<=? string<? string=? "
     "string>=? string>? string? substring"},
    {Intermediate,
     "andmap apply argmax argmin build-list build-string compose filter foldl foldr map memf ormap "
     "procedure? quicksort sort"},
    {Lambda, "for-each"},
    {Advanced,
     "box box? build-vector current-milliseconds display force gensym hash-copy hash-count "
     "hash-eq? hash-equal? hash-eqv? hash-for-each hash-has-key? hash-map hash-ref hash-ref! "
     "hash-remove hash-remove! hash-set hash-set! hash-update hash-update! hash? list->vector "
     "make-hash make-hasheq make-hasheqv make-immutable-hash make-immutable-hasheq "
     "make-immutable-hasheqv make-vector newline pretty-print print printf promise? read set-box! "
     "set-posn-x! set-posn-y! sleep unbox vector vector->list vector-length vector-ref vector-set! "
     "vector? void void? with-input-from-file with-input-from-string with-output-to-file "
     "with-output-to-string write"},
};

struct ArityRow {
  Level until;
  Arity arity;
  std::string_view names;
};

constexpr ArityRow arity_rows[] = {
    {Abbreviations, {2, Arity::any}, "+ * / = append string-append"},
    {Abbreviations,
     {2, 2},
     "string=? string<? string>? string<=? string>=? string-ci=? string-ci<? string-ci>? "
     "string-ci<=? string-ci>=?"},
    {Lambda, {1, 1}, "random"},
    {Advanced, {0, 0}, "exit"},
    {Advanced, {1, 1}, "string-copy string->list vector->list"},
    {Advanced, {2, 2}, "boolean=? symbol=? make-list"},
    {Advanced, {3, 3}, "range"},
};

// The rows above, hashed by name.
class NameTable {
 public:
  struct Entry {
    std::string_view name;
    Level since = Beginner;
    const Keyword* keyword = nullptr;
    const ArityRow* narrowed = nullptr;
  };

  NameTable() {
    for (const FormRow& row : form_rows) {
      for_each_word(row.keyword.names, [&](auto name) {
        slot(name) = {name, row.since, &row.keyword};
      });
    }
    for (const FunctionRow& row : function_rows) {
      for_each_word(row.names, [&](auto name) { slot(name) = {name, row.since}; });
    }
    for (const ArityRow& row : arity_rows) {
      for_each_word(row.names, [&](auto name) { slot(name).narrowed = &row; });
    }
  }

  static const NameTable& instance() {
    static const NameTable table;
    return table;
  }

  // Its name is empty if there is none.
  const Entry& find(std::string_view name, std::uint32_t hash) const {
    return entries_[index_of(name, hash)];
  }
  std::span<const Entry> entries() const { return entries_; }

 private:
  template <typename Visit>
  static void for_each_word(std::string_view words, Visit visit) {
    scheme::for_each_name(own_form(words, nullptr), visit);
  }

  std::size_t index_of(std::string_view name, std::uint32_t hash) const {
    std::size_t index = hash % entries_.size();
    while (!entries_[index].name.empty() && entries_[index].name != name)
      index = (index + 1) % entries_.size();
    return index;
  }
  Entry& slot(std::string_view name) { return entries_[index_of(name, hash_name(name))]; }

  std::array<Entry, 512> entries_;
};

Level level_in(Language language) {
  const std::uint8_t level = record_of(language).level;
  return level == 0 ? Advanced : static_cast<Level>(level);
}

scheme::Meaning meaning_in_level(Language language, const Name& name, bool /*is_being_defined*/) {
  const NameTable::Entry& entry = NameTable::instance().find(name.text, name.hash);
  if (entry.name.empty() || entry.since > level_in(language)) return {};
  if (entry.keyword != nullptr) return {.keyword = entry.keyword};
  if (const Builtin* builtin = find_builtin(language, name.text)) return {.builtin = builtin};
  return {.keyword = &lacking_name};
}

std::vector<std::string_view> names_in_level(Language language) {
  std::vector<std::string_view> names;
  for (const NameTable::Entry& entry : NameTable::instance().entries()) {
    if (!entry.name.empty() && entry.since <= level_in(language)) names.push_back(entry.name);
  }
  return names;
}

}  // namespace

const scheme::Dialect dialect = {.meaning_of = meaning_in_level,
                                 .names = names_in_level,
                                 .lower_call = lower_call,
                                 .check_operand = check_operand,
                                 .unbound = unbound_variable,
                                 .is_modular = true,
                                 .has_all_names = false,
                                 .has_exact_libraries = true};

Level level_of(const Lowering& lowering) { return level_in(lowering.scopes.module().language); }

std::optional<Level> level_with(const Name& name) {
  const NameTable::Entry& entry = NameTable::instance().find(name.text, name.hash);
  return entry.name.empty() ? std::nullopt : std::optional(entry.since);
}

std::string_view title_of(Level level) {
  constexpr std::array titles = {"Beginning Student", "Beginning Student with List Abbreviations",
                                 "Intermediate Student", "Intermediate Student with lambda",
                                 "Advanced Student"};
  return titles[static_cast<std::size_t>(level) - 1];
}

std::optional<Arity> narrowed_arity(Level level, const Builtin& builtin) {
  const ArityRow* row = NameTable::instance().find(builtin.name, hash_name(builtin.name)).narrowed;
  return row != nullptr && level <= row->until ? std::optional(row->arity) : std::nullopt;
}

bool is_reserved(const Keyword& keyword) {
  return std::any_of(std::begin(form_rows), std::end(form_rows), [&](const FormRow& row) {
    return &row.keyword == &keyword && row.is_reserved;
  });
}

Definer definer_of(const Keyword& keyword) {
  if (keyword.declare == declare<parse_define>) return parse_define;
  if (keyword.declare == declare<parse_define_struct>) return parse_define_struct;
  return keyword.declare == declare<parse_define_datatype> ? parse_define_datatype : nullptr;
}

}  // namespace pupil::htdp
