#include "compiler/scheme/keywords.h"

#include <algorithm>
#include <array>

#include "compiler/scheme/derived/families.h"
#include "runtime/builtins/library.h"

namespace pupil::scheme {
namespace {

using enum Keyword::Dialect;

constexpr std::string_view bindings_and_body = "([name expression] ...) body ...";
constexpr std::string_view values_and_body = "([(name ...) expression] ...) body ...";
constexpr std::string_view macros_and_body = "([name (syntax-rules ...)] ...) body ...";

constexpr Keyword keywords[] = {
    {"quote", Special::Quote, Both, exactly(1), "datum"},
    {"quasiquote", Special::Quasiquote, Dan, exactly(1), "template"},
    {"quasiquote", Special::Quasiquote, Scheme, exactly(1), "template"},
    {"lambda λ", Special::Lambda, Dan, exactly(2), "(parameter ...) body"},
    {"lambda λ", Special::Lambda, Scheme, at_least(2), "(parameter ...) body ..."},
    {"named-lambda", Special::NamedLambda, Extra, at_least(2), "(name parameter ...) body ..."},
    {"case-lambda", Special::CaseLambda, Scheme, at_least(0), "[(parameter ...) body ...] ..."},
    {"if", Special::If, Dan, exactly(3), "test then else"},
    {"if", Special::If, Scheme, {2, 3}, "test then else"},
    {"cond", Special::Cond, Both, at_least(0), "[test result ...] ..."},
    {"case", Special::Case, Scheme, at_least(1), "key [(datum ...) result ...] ..."},
    {"when", Special::When, Scheme, at_least(2), "test body ..."},
    {"unless", Special::Unless, Scheme, at_least(2), "test body ..."},
    {"and", Special::And, Both, at_least(0), "expression ..."},
    {"or", Special::Or, Both, at_least(0), "expression ..."},
    {"let", Special::Let, Both, at_least(2), bindings_and_body},
    {"let*", Special::LetStar, Scheme, at_least(2), bindings_and_body},
    {"letrec", Special::Letrec, Scheme, at_least(2), bindings_and_body},
    {"letrec*", Special::LetrecStar, Scheme, at_least(2), bindings_and_body},
    {"let-values", Special::LetValues, Scheme, at_least(2), values_and_body},
    {"let*-values", Special::LetStarValues, Scheme, at_least(2), values_and_body},
    {"receive", Special::Receive, Extra, at_least(3), "(name ...) expression body ..."},
    {"local", Special::Local, Extra, at_least(2), "(definition ...) body ..."},
    {"do", Special::Do, Scheme, at_least(2), "([name start step] ...) (test result ...) body ..."},
    {"set!", Special::Set, Scheme, exactly(2), "name expression"},
    {"fluid-let", Special::FluidLet, Extra, at_least(2), bindings_and_body},
    {"begin", Special::Begin, Scheme, at_least(0), "expression ..."},
    {"begin0", Special::Begin0, Extra, at_least(1), "result expression ..."},
    {"let/cc", Special::LetCc, Extra, at_least(2), "name body ..."},
    {"let/ec", Special::LetCc, Extra, at_least(2), "name body ..."},
    {"delay", Special::Delay, Scheme, exactly(1), "expression"},
    {"delay-force lazy", Special::DelayForce, Extra, exactly(1), "expression"},
    {"cons-stream", Special::ConsStream, Scheme, exactly(2), "first rest"},
    {"time", Special::Time, Extra, at_least(1), "expression"},
    {"let-syntax", Special::LetSyntax, Scheme, at_least(2), macros_and_body},
    {"letrec-syntax", Special::LetrecSyntax, Scheme, at_least(2), macros_and_body},
    {"syntax-error", Special::SyntaxError, Extra, at_least(1), "message form ..."},

    {"define", Special::Define, Dan, exactly(2), "name expression"},
    {"define", Special::Define, Scheme, at_least(1), "name expression"},
    {"define-values", Special::DefineValues, Scheme, exactly(2), "(name ...) expression"},
    {"define-syntax", Special::DefineSyntax, Both, exactly(2), "name (syntax-rules ...)"},
    {"define-syntax-rule", Special::DefineSyntaxRule, Scheme, exactly(2),
     "(name pattern ...) template"},

    {"require", Special::Require, Dan, at_least(0), "module ..."},
    {"require #%require", Special::Require, Extra, at_least(0), "module ..."},
    {"provide", Special::Provide, Dan, at_least(0), "name ..."},
    {"provide #%provide", Special::Provide, Extra, at_least(0), "name ..."},
    {"import use-modules", Special::Import, Extra, at_least(0), "(library name) ..."},
    {"load include", Special::Load, Extra, exactly(1), "\"file name\""},
    {"module", Special::Module, Extra, at_least(2), "name language form ..."},
    {"module+", Special::Submodule, Extra, at_least(1), "name form ..."},
    {"declare", Special::Declare, Extra, at_least(0), "declaration ..."},

    {"else", Special::Else, Both, at_least(0), ""},
    {"=>", Special::Arrow, Scheme, at_least(0), ""},
    {"unquote", Special::Unquote, Both, at_least(0), "expression"},
    {"unquote-splicing", Special::UnquoteSplicing, Scheme, at_least(0), "expression"},
    {"syntax-rules", Special::SyntaxRules, Both, at_least(1),
     "(literal ...) [(_ pattern ...) template] ..."},
    {"...", Special::Ellipsis, Both, at_least(0), ""},
    {"_", Special::Underscore, Scheme, at_least(0), ""},
    {"only-in prefix-in all-defined-out for-syntax", Special::ModuleClause, Both, at_least(0), ""},
    {"except-in rename-in combine-in rename-out prefix-out except-out all-from-out combine-out",
     Special::ModuleClause, Extra, at_least(0), ""},

    {"match match* match-define match-lambda match-lambda* match-let match-let* define/match "
     "struct define-struct define-record-type define-record define-structure define-datatype "
     "define-type type-case class class* new send interface define/public define/contract "
     "provide/contract for for* for/list for*/list for/fold for*/fold for/sum for/product for/and "
     "for/or for/first for/last for/vector for/hash with-handlers guard parameterize syntax-case "
     "syntax syntax-parse with-syntax quasisyntax define-macro defmacro define-for-syntax "
     "begin-for-syntax define-syntaxes define-syntax-parameter module* "
     "shared stream-cons stream shift reset cond-expand define-library library "
     "trace trace-define trace-lambda trace-let define* lambda* define-integrable check-expect "
     "check-error",
     Special::Missing, Extra, at_least(0), ""},
};

constexpr std::string_view dan_procedures[] = {
    "cons", "car",    "cdr",  "pair?", "null?",    "list?",   "list-ref", "map", "apply", "memv",
    "assv", "equal?", "eqv?", "not",   "boolean?", "symbol?", "number?",  "+",   "-",     "*",
    "/",    "add1",   "sub1", "=",     "<",        ">",       "<=",       ">="};

bool belongs_to(Language language, const Keyword& keyword) {
  return keyword.dialect == Both || keyword.is_restricted() == (language == Language::DanScheme);
}

// The derived forms come first, and so hide a row that calls their name missing.
template <typename Visit>
void for_each_keyword(Visit visit) {
  for (const auto family : derived_families) {
    for (const Keyword& keyword : family()) visit(keyword);
  }
  for (const Keyword& keyword : keywords) visit(keyword);
}

// The rows, hashed by name.
class KeywordTable {
 public:
  KeywordTable() {
    for_each_keyword([&](const Keyword& keyword) {
      for_each_name(keyword, [&](std::string_view name) {
        std::size_t index = hash_name(name) % size;
        while (slots_[index].keyword != nullptr) index = (index + 1) % size;
        slots_[index] = {name, &keyword};
      });
    });
  }

  const Keyword* find(Language language, const Name& name) const {
    for (std::size_t index = name.hash % size;; index = (index + 1) % size) {
      const Slot& slot = slots_[index];
      if (slot.keyword == nullptr) return nullptr;
      if (slot.name == name.text && belongs_to(language, *slot.keyword)) return slot.keyword;
    }
  }

 private:
  static constexpr std::size_t size = 512;

  struct Slot {
    std::string_view name;
    const Keyword* keyword = nullptr;
  };

  std::array<Slot, size> slots_;
};

}  // namespace

const Keyword* find_keyword(Language language, const Name& name) {
  static const KeywordTable table;
  return table.find(language, name);
}

const Builtin* find_builtin(Language language, const Name& name) {
  const Builtin* standard = find_standard_builtin(language, name);
  if (standard != nullptr || language != Language::Scheme || name.text.starts_with('%')) {
    return standard;
  }
  return Library::instance().find(Vocabulary::Racket, name.text, name.hash);
}

const Builtin* racket_variant(const Builtin* builtin) {
  if (builtin == nullptr || builtin->vocabulary != Vocabulary::Scheme) return builtin;
  const Builtin* own = Library::instance().find(Vocabulary::RacketMeanings, builtin->name);
  return own != nullptr ? own : builtin;
}

const Builtin& builtin_named(std::string_view name) {
  const Library& library = Library::instance();
  const Builtin* standard =
      library.find(name.starts_with('%') ? Vocabulary::Internal : Vocabulary::Scheme, name);
  if (standard == nullptr) standard = library.find(Vocabulary::Racket, name);
  return standard != nullptr ? *standard : library.get(Vocabulary::Htdp, name);
}

const Builtin* find_standard_builtin(Language language, const Name& name) {
  const Library& library = Library::instance();
  if (language == Language::DanScheme) {
    if (std::count(std::begin(dan_procedures), std::end(dan_procedures), name.text) == 0) {
      return nullptr;
    }
    if (const Builtin* own = library.find(Vocabulary::DanScheme, name.text, name.hash)) return own;
  }
  return library.find(Vocabulary::Scheme, name.text, name.hash);
}

std::vector<std::string_view> names_in(Language language) {
  std::vector<std::string_view> names;
  for_each_keyword([&](const Keyword& keyword) {
    if (!belongs_to(language, keyword) || keyword.is_missing()) return;
    for_each_name(keyword, [&](std::string_view name) { names.push_back(name); });
  });
  if (language == Language::DanScheme) {
    names.insert(names.end(), std::begin(dan_procedures), std::end(dan_procedures));
    return names;
  }
  for (const Vocabulary vocabulary : {Vocabulary::Scheme, Vocabulary::Racket}) {
    for (const Builtin* builtin : Library::instance().in(vocabulary)) {
      if (!builtin->name.starts_with('%')) names.push_back(builtin->name);
    }
  }
  return names;
}

}  // namespace pupil::scheme
