#include "compiler/suite/forms.h"

#include "compiler/source/diagnostic.h"

namespace pupil {

std::string_view head_of(const Syntax& form) {
  return form.is_list() && form.size > 0 && form[0].is_name() ? form[0].name->text : "";
}

void reject_form(const Syntax& form, const std::string& problem, std::string note) {
  const std::string_view head = head_of(form);
  throw Diagnostic{head.empty() ? problem : std::string(head) + " : " + problem, form.position,
                   std::move(note)};
}

SyntaxSpan FormShape::arguments(std::size_t least, std::size_t most) const {
  const SyntaxSpan arguments = arguments_of(form_);
  if (arguments.size() < least) reject(form_, "more parts");
  if (arguments.size() > most) reject(*arguments[most], "fewer parts");
  return arguments;
}

std::string FormShape::text(const Syntax& argument) const {
  if (argument.kind != Syntax::Kind::Text) reject(argument, "a text in double quotes");
  return std::string(argument.text());
}

std::string FormShape::name(const Syntax& argument) const {
  if (!argument.is_name()) reject(argument, "a name");
  return std::string(argument.name->text);
}

std::int64_t FormShape::integer(const Syntax& argument, std::int64_t least,
                                std::int64_t most) const {
  // The Schemes read 1e6 as an inexact number.
  const bool is_whole_float =
      argument.kind == Syntax::Kind::Float && argument.real >= static_cast<double>(least) &&
      argument.real <= static_cast<double>(most) &&
      static_cast<double>(static_cast<std::int64_t>(argument.real)) == argument.real;
  if (is_whole_float) return static_cast<std::int64_t>(argument.real);
  if (argument.kind != Syntax::Kind::Integer) reject(argument, "an integer, written out");
  if (argument.integer < least) reject(argument, "at least " + std::to_string(least));
  if (argument.integer > most) reject(argument, "at most " + std::to_string(most));
  return argument.integer;
}

void FormShape::reject(const Syntax& place, const std::string& needed) const {
  const std::string head(head_of(form_));
  const std::string example = example_.empty() ? "" : " " + std::string(example_);
  throw Diagnostic{head + " : needed " + needed, place.position,
                   "for example: (" + head + example + ")"};
}

Syntax* atom_at(Compilation& compilation, const Syntax& place, Syntax::Kind kind) {
  auto* atom = compilation.arena.make<Syntax>();
  atom->kind = kind;
  atom->position = place.position;
  atom->begin = place.begin;
  atom->end = place.end;
  return atom;
}

const Syntax* name_at(Compilation& compilation, const Syntax& place, std::string_view name) {
  Syntax* atom = atom_at(compilation, place, Syntax::Kind::Name);
  atom->name = compilation.names.intern(name);
  return atom;
}

const Syntax* text_at(Compilation& compilation, const Syntax& place, std::string_view text) {
  Syntax* atom = atom_at(compilation, place, Syntax::Kind::Text);
  atom->characters = compilation.arena.copy(text).data();
  atom->size = static_cast<std::uint32_t>(text.size());
  return atom;
}

const Syntax* list_at(Compilation& compilation, const Syntax& place,
                      const std::vector<const Syntax*>& items) {
  Syntax* list = atom_at(compilation, place, Syntax::Kind::List);
  list->children = compilation.arena.copy(items).data();
  list->size = static_cast<std::uint32_t>(items.size());
  return list;
}

std::string_view name_defined_by(const Syntax& form) {
  const std::string_view head = head_of(form);
  if (!head.starts_with("define") || head == "define-values" || form.size < 2) return {};
  const Syntax* target = &form[1];
  while (target->kind == Syntax::Kind::List && target->size > 0) target = &(*target)[0];
  return target->is_name() ? target->name->text : "";
}

bool mentions_any(const Syntax& syntax, const std::set<std::string_view>& names) {
  return find_name(syntax, [&](std::string_view name) { return names.contains(name); }) != nullptr;
}

void add_dependent_names(SyntaxSpan forms, std::set<std::string_view>& names) {
  for (bool grew = true; grew;) {
    grew = false;
    for (const Syntax* form : forms) {
      const std::string_view name = name_defined_by(*form);
      if (!name.empty() && !names.contains(name) && mentions_any(*form, names)) {
        names.insert(name);
        grew = true;
      }
    }
  }
}

}  // namespace pupil
