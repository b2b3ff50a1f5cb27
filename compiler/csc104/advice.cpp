#include "compiler/csc104/advice.h"

#include <algorithm>
#include <array>

#include "compiler/reader/write_syntax.h"
#include "compiler/source/near_miss.h"

namespace pupil::csc104 {
namespace {

// What students bring from Racket, Scheme and earlier editions, and what it is here.
struct Translation {
  std::string_view foreign;
  std::string_view native;
};

constexpr auto translations = std::to_array<Translation>({
    {"", "or"},  // how || reads
    {"abs", "(maximum x (- x))"},
    {"add1", "inc"},
    {"andmap", "all?"},
    {"apply", "combine"},
    {"car", "first"},
    {"cdr", "rest"},
    {"check-equal?", "same!"},
    {"check-expect", "same!"},
    {"cond", "(if condition result ... else result)"},
    {"cons", "prepend"},
    {"ellipse", "oval"},
    {"empty", "(list)"},
    {"eq?", "same?"},
    {"equal?", "same?"},
    {"eqv?", "same?"},
    {"expt", "power"},
    {"false", "#false"},
    {"False", "#false"},
    {"filter", "select"},
    {"flip-horizontal", "mirror"},
    {"flip-vertical", "flip"},
    {"foldl", "accumulate"},
    {"foldr", "accumulate"},
    {"for/list", "list-of"},
    {"image-height", "height"},
    {"image-width", "width"},
    {"lambda", "((fun parameter ...) body)"},
    {"λ", "((fun parameter ...) body)"},
    {"let", "(with (define name value) ... body)"},
    {"let*", "(with (define name value) ... body)"},
    {"letrec", "(with (define name value) ... body)"},
    {"list-ref", "element"},
    {"local", "(with (define name value) ... body)"},
    {"max", "maximum"},
    {"member", "element?"},
    {"member?", "element?"},
    {"min", "minimum"},
    {"modulo", "remainder"},
    {"null", "(list)"},
    {"null?", "empty?"},
    {"number->string", "number->text"},
    {"procedure?", "function?"},
    {"sqr", "square-of"},
    {"sqrt", "square-root"},
    {"string->list", "text->list"},
    {"string->number", "text->number"},
    {"string-append", "text-join"},
    {"string-length", "text-length"},
    {"string=?", "same?"},
    {"string?", "text?"},
    {"sub1", "dec"},
    {"substring", "sub-text"},
    {"true", "#true"},
    {"True", "#true"},
});

// What the 2018 edition has in place of these, or of their translations above.
constexpr auto translations_for_2018 = std::to_array<Translation>({
    {"combine", "apply"},
    {"cond", "(if [condition result] ... [else result])"},
    {"let", "(local [(define name value) ...] body)"},
    {"prepend", "adjoin"},
    {"same!", "check-expect"},
    {"select", "sift"},
    {"square-of", "squared"},
    {"with", "(local [(define name value) ...] body)"},
});

std::string_view translate(std::span<const Translation> table, std::string_view name) {
  const auto found = std::ranges::find(table, name, &Translation::foreign);
  return found == table.end() ? std::string_view() : found->native;
}

// Empty if the edition has nothing for it.
std::string_view translation_of(const Scope& scope, std::string_view name) {
  const std::string_view native = translate(translations, name);
  if (!scope.is_of_2018()) return native;
  for (const std::string_view each : {name, native}) {
    if (const std::string_view older = translate(translations_for_2018, each); !older.empty())
      return older;
  }
  return find_builtin(Language::Csc104Of2018, native) != nullptr ? native : std::string_view();
}

std::string near_miss(const Scope& scope, std::string_view name) {
  NearMiss search(name);
  for (const Meaning* meaning : scope.meanings()) {
    if (meaning->local != nullptr) search.consider(meaning->name->text);
  }
  for (const Meaning* meaning : scope.meanings()) {
    const TopLevel* top_level = scope.top_level_of(*meaning);
    const bool is_missing = top_level != nullptr && top_level->origin == TopLevel::Origin::Missing;
    if (scope.entity_of(*meaning) && !is_missing) search.consider(meaning->name->text);
  }
  for (const std::string_view known : scope.names_in_language()) search.consider(known);
  return search.note();
}

}  // namespace

std::string advice_for_unbound(const Compilation& compilation, const Scope& scope,
                               std::string_view name) {
  if (is_placeholder(name)) return "this is a placeholder: replace it with your own code";
  if (name == "provide") return "to use it, add (require (only-in racket/base provide))";
  for (const core::Form& form : compilation.module.forms) {
    if (form.global != nullptr && form.global->name == name) {
      return compilation.sources[form.source->position.file].name +
             " defines it; that file needs to provide it, and this one to require it";
    }
  }
  if (const std::string_view native = translation_of(scope, name); !native.empty()) {
    return "in this language, use " + std::string(native);
  }
  if (scope.is_of_2018() && find_builtin(Language::Csc104, name) != nullptr) {
    return "the 2019 edition has this, but Pupil lacks it in the 2018 edition";
  }
  return near_miss(scope, name);
}

bool is_operator(std::string_view name) {
  constexpr auto operators =
      std::to_array<std::string_view>({"+", "-", "*", "/", "=", "<", ">", "<=", ">="});
  return std::find(operators.begin(), operators.end(), name) != operators.end();
}

bool is_infix(const Syntax& call) {
  return call.size >= 3 && call[1].is_name() && is_operator(call[1].name->text);
}

std::string advice_for_infix(const Compilation& compilation, const Syntax& call) {
  const std::string operation(call[1].name->text);
  return "the function comes first, even " + operation + ": write (" + operation + " " +
         syntax_excerpt(compilation, call[0]) + " " + syntax_excerpt(compilation, call[2]) + ")";
}

}  // namespace pupil::csc104
