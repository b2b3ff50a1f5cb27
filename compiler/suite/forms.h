// Taking a suite's forms apart. Whatever does not fit throws a Diagnostic that shows what would.
#pragma once

#include <set>
#include <string>
#include <string_view>

#include "compiler/compilation.h"

namespace pupil {

// The name that a form starts with, or nothing.
std::string_view head_of(const Syntax& form);

// The items after the head.
inline SyntaxSpan arguments_of(const Syntax& form) { return form.items().subspan(1); }

// "HEAD : PROBLEM", at the form.
[[noreturn]] void reject_form(const Syntax& form, const std::string& problem,
                              std::string note = {});

// Each takes an example of the arguments that the form should have, for its message.
class FormShape {
 public:
  static constexpr std::size_t any = ~std::size_t{0};

  FormShape(const Syntax& form, std::string_view example) : form_(form), example_(example) {}

  SyntaxSpan arguments(std::size_t least, std::size_t most) const;
  std::string text(const Syntax& argument) const;
  std::string name(const Syntax& argument) const;
  std::int64_t integer(const Syntax& argument, std::int64_t least, std::int64_t most) const;
  [[noreturn]] void reject(const Syntax& place, const std::string& needed) const;

 private:
  const Syntax& form_;
  std::string_view example_;
};

// Offers each name within the syntax, in order, until one is accepted. Gives that one, or null.
template <typename Accept>
const Syntax* find_name(const Syntax& syntax, const Accept& accept) {
  if (syntax.is_name()) return accept(syntax.name->text) ? &syntax : nullptr;
  if (syntax.kind != Syntax::Kind::List || head_of(syntax) == "quote") return nullptr;
  for (const Syntax* item : syntax.items()) {
    if (const Syntax* found = find_name(*item, accept)) return found;
  }
  return nullptr;
}

// Likewise for each list, outermost first.
template <typename Accept>
const Syntax* find_list(const Syntax& syntax, const Accept& accept) {
  if (syntax.kind != Syntax::Kind::List || head_of(syntax) == "quote") return nullptr;
  if (accept(syntax)) return &syntax;
  for (const Syntax* item : syntax.items()) {
    if (const Syntax* found = find_list(*item, accept)) return found;
  }
  return nullptr;
}

// New syntax that has the position and the source text of `place`. An atom is 0 or #false.
Syntax* atom_at(Compilation& compilation, const Syntax& place, Syntax::Kind kind);
const Syntax* name_at(Compilation& compilation, const Syntax& place, std::string_view name);
const Syntax* text_at(Compilation& compilation, const Syntax& place, std::string_view text);
const Syntax* list_at(Compilation& compilation, const Syntax& place,
                      const std::vector<const Syntax*>& items);

// The name that a top-level form defines, or nothing.
std::string_view name_defined_by(const Syntax& form);

bool mentions_any(const Syntax& syntax, const std::set<std::string_view>& names);

// Adds the name of each definition that mentions one of the names, directly or through others.
void add_dependent_names(SyntaxSpan forms, std::set<std::string_view>& names);

}  // namespace pupil
