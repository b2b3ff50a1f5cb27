// Scheme's special forms, from which each Dialect takes its own.
#pragma once

#include <algorithm>
#include <span>
#include <string_view>
#include <vector>

#include "compiler/names.h"
#include "runtime/builtins/builtin.h"
#include "runtime/language/language.h"

namespace pupil {
struct Syntax;
namespace core {
struct Expression;
}
}  // namespace pupil

namespace pupil::scheme {

class Lowering;
class Rewriter;
class TopLevel;

// clang-format off
enum class Special : std::uint8_t {
  Quote, Quasiquote,
  Lambda, NamedLambda, CaseLambda,
  If, Cond, Case, When, Unless, And, Or,
  Let, LetStar, Letrec, LetrecStar, LetValues, LetStarValues, Receive, Local, Do,
  Set, FluidLet, Begin, Begin0,
  LetCc, Delay, DelayForce, ConsStream, Time,
  LetSyntax, LetrecSyntax, SyntaxError,
  Derived,  // its row has a function that rewrites or lowers it
  Own,      // a dialect lowers it, with or without operands, and checks its shape itself
  // Definitions.
  Define, DefineValues, DefineSyntax, DefineSyntaxRule,
  // Only at the top level.
  Require, Provide, Import, Load, Module, Submodule, Declare,
  // Only within other forms.
  Else, Arrow, Unquote, UnquoteSplicing, SyntaxRules, Ellipsis, Underscore, ModuleClause,
  // Forms of other Schemes, known only so that a message can name them.
  Missing,
};
// clang-format on

struct Keyword {
  enum class Status : std::uint8_t {
    Standard,
    Restricted,  // Dan Scheme's version of a form
    // A name that standard programs are free to use for a variable. So a definition of it also
    // applies to the forms above, and a stray use is just an unbound name.
    Extra,
  };

  std::string_view names;  // separated by spaces
  Special special;
  Status status;
  Arity operands;
  std::string_view usage;  // the operands, as an error message shows them

  // A derived form has one of these. What is rewritten may become definitions. Each gets a form
  // with the right number of operands, and throws a Diagnostic.
  const Syntax& (*rewrite)(Rewriter&, const Syntax& form) = nullptr;
  core::Expression* (*lower)(Lowering&, const Syntax& form) = nullptr;
  // What a dialect's own form does instead at the top level, in the first pass.
  void (*declare)(TopLevel&, const Syntax& form) = nullptr;
  bool is_check = false;  // it runs tests, so grading leaves a top-level use of it out

  bool is_own() const { return lower != nullptr && special != Special::Derived; }
  bool is_restricted() const { return status == Status::Restricted; }
  bool is_extra() const { return status == Status::Extra; }
  bool is_definition() const {
    return special >= Special::Define && special <= Special::DefineSyntaxRule;
  }
  bool is_missing() const { return special == Special::Missing; }
};

template <typename Visit>
void for_each_name(const Keyword& keyword, Visit visit) {
  for (std::string_view rest = keyword.names; !rest.empty();) {
    const std::size_t size = std::min(rest.find(' '), rest.size());
    visit(rest.substr(0, size));
    rest.remove_prefix(std::min(size + 1, rest.size()));
  }
}

constexpr Arity exactly(std::uint32_t count) { return {count, count}; }
constexpr Arity at_least(std::uint32_t count) { return {count, Arity::any}; }

// Rows for derived forms, which leave a program free to define their names.
constexpr Keyword rewritten(std::string_view names, Arity operands, std::string_view usage,
                            decltype(Keyword::rewrite) rewrite) {
  return {names, Special::Derived, Keyword::Status::Extra, operands, usage, rewrite};
}
constexpr Keyword lowered(std::string_view names, Arity operands, std::string_view usage,
                          decltype(Keyword::lower) lower) {
  return {names, Special::Derived, Keyword::Status::Extra, operands, usage, nullptr, lower};
}

// Null if Scheme has no such form.
const Keyword* find_keyword(const Name& name);
// What a Racket file has in place of one of Scheme's built-ins. For most, that is the same.
const Builtin* racket_variant(const Builtin* builtin);
// A built-in for the compiler's own use, whatever a program has done with its name.
const Builtin& builtin_named(std::string_view name);

// Scheme's forms and built-ins, with Racket's, apart from the missing forms.
std::vector<std::string_view> scheme_names();

}  // namespace pupil::scheme
