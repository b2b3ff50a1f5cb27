#include "compiler/scheme/keywords.h"

#include <algorithm>
#include <array>

#include "compiler/scheme/derived/families.h"
#include "runtime/builtins/library.h"

namespace pupil::scheme {
namespace {

using enum Keyword::Status;

constexpr std::string_view bindings_and_body = "([name expression] ...) body ...";
constexpr std::string_view values_and_body = "([(name ...) expression] ...) body ...";
constexpr std::string_view macros_and_body = "([name (syntax-rules ...)] ...) body ...";

constexpr Keyword keywords[] = {
    {"quote", Special::Quote, Standard, exactly(1), "datum"},
    {"quasiquote", Special::Quasiquote, Standard, exactly(1), "template"},
    {"lambda λ", Special::Lambda, Standard, at_least(2), "(parameter ...) body ..."},
    {"named-lambda", Special::NamedLambda, Extra, at_least(2), "(name parameter ...) body ..."},
    {"case-lambda", Special::CaseLambda, Standard, at_least(0), "[(parameter ...) body ...] ..."},
    {"if", Special::If, Standard, {2, 3}, "test then else"},
    {"cond", Special::Cond, Standard, at_least(0), "[test result ...] ..."},
    {"case", Special::Case, Standard, at_least(1), "key [(datum ...) result ...] ..."},
    {"when", Special::When, Standard, at_least(2), "test body ..."},
    {"unless", Special::Unless, Standard, at_least(2), "test body ..."},
    {"and", Special::And, Standard, at_least(0), "expression ..."},
    {"or", Special::Or, Standard, at_least(0), "expression ..."},
    {"let", Special::Let, Standard, at_least(2), bindings_and_body},
    {"let*", Special::LetStar, Standard, at_least(2), bindings_and_body},
    {"letrec", Special::Letrec, Standard, at_least(2), bindings_and_body},
    {"letrec*", Special::LetrecStar, Standard, at_least(2), bindings_and_body},
    {"let-values", Special::LetValues, Standard, at_least(2), values_and_body},
    {"let*-values", Special::LetStarValues, Standard, at_least(2), values_and_body},
    {"receive", Special::Receive, Extra, at_least(3), "(name ...) expression body ..."},
    {"local", Special::Local, Extra, at_least(2), "(definition ...) body ..."},
    {"do", Special::Do, Standard, at_least(2),
     "([name start step] ...) (test result ...) body ..."},
    {"set!", Special::Set, Standard, exactly(2), "name expression"},
    {"fluid-let", Special::FluidLet, Extra, at_least(2), bindings_and_body},
    {"begin", Special::Begin, Standard, at_least(0), "expression ..."},
    {"begin0", Special::Begin0, Extra, at_least(1), "result expression ..."},
    {"let/cc", Special::LetCc, Extra, at_least(2), "name body ..."},
    {"let/ec", Special::LetCc, Extra, at_least(2), "name body ..."},
    {"delay", Special::Delay, Standard, exactly(1), "expression"},
    {"delay-force lazy", Special::DelayForce, Extra, exactly(1), "expression"},
    {"cons-stream", Special::ConsStream, Standard, exactly(2), "first rest"},
    {"time", Special::Time, Extra, at_least(1), "expression"},
    {"let-syntax", Special::LetSyntax, Standard, at_least(2), macros_and_body},
    {"letrec-syntax", Special::LetrecSyntax, Standard, at_least(2), macros_and_body},
    {"syntax-error", Special::SyntaxError, Extra, at_least(1), "message form ..."},

    {"define", Special::Define, Standard, at_least(1), "name expression"},
    {"define-values", Special::DefineValues, Standard, exactly(2), "(name ...) expression"},
    {"define-syntax", Special::DefineSyntax, Standard, exactly(2), "name (syntax-rules ...)"},
    {"define-syntax-rule", Special::DefineSyntaxRule, Standard, exactly(2),
     "(name pattern ...) template"},

    {"require #%require", Special::Require, Extra, at_least(0), "module ..."},
    {"provide #%provide", Special::Provide, Extra, at_least(0), "name ..."},
    {"import use-modules", Special::Import, Extra, at_least(0), "(library name) ..."},
    {"load include", Special::Load, Extra, exactly(1), "\"file name\""},
    {"module", Special::Module, Extra, at_least(2), "name language form ..."},
    {"module+", Special::Submodule, Extra, at_least(1), "name form ..."},
    {"declare", Special::Declare, Extra, at_least(0), "declaration ..."},

    {"else", Special::Else, Standard, at_least(0), ""},
    {"=>", Special::Arrow, Standard, at_least(0), ""},
    {"unquote", Special::Unquote, Standard, at_least(0), "expression"},
    {"unquote-splicing", Special::UnquoteSplicing, Standard, at_least(0), "expression"},
    {"syntax-rules", Special::SyntaxRules, Standard, at_least(1),
     "(literal ...) [(_ pattern ...) template] ..."},
    {"...", Special::Ellipsis, Standard, at_least(0), ""},
    {"_", Special::Underscore, Standard, at_least(0), ""},
    {"only-in prefix-in all-defined-out for-syntax", Special::ModuleClause, Standard, at_least(0),
     ""},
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

  const Keyword* find(const Name& name) const {
    for (std::size_t index = name.hash % size;; index = (index + 1) % size) {
      const Slot& slot = slots_[index];
      if (slot.keyword == nullptr) return nullptr;
      if (slot.name == name.text) return slot.keyword;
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

const Keyword* find_keyword(const Name& name) {
  static const KeywordTable table;
  return table.find(name);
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

std::vector<std::string_view> scheme_names() {
  std::vector<std::string_view> names;
  for_each_keyword([&](const Keyword& keyword) {
    if (keyword.is_missing()) return;
    for_each_name(keyword, [&](std::string_view name) { names.push_back(name); });
  });
  for (const Vocabulary vocabulary : {Vocabulary::Scheme, Vocabulary::Racket}) {
    for (const Builtin* builtin : Library::instance().in(vocabulary)) {
      if (!builtin->name.starts_with('%')) names.push_back(builtin->name);
    }
  }
  return names;
}

}  // namespace pupil::scheme
