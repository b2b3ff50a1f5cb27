// The forms that bind names: `define`, `fun`, `with` and `local`.

#include <algorithm>

#include "compiler/csc104/advice.h"
#include "compiler/csc104/lowering.h"
#include "compiler/reader/write_syntax.h"
#include "runtime/language/complaints.h"
#include "runtime/limits.h"

namespace pupil::csc104 {
namespace {

using core::Expression;

// The parts from `first` on are more than one.
std::string advice_for_spare_parts(const Syntax& form, std::size_t first) {
  const Syntax& part = form[first];
  if (part.is_headed_by("define")) {
    return "to name a value here, put the definitions and the result inside a with: "
           "(with (define name value) ... result)";
  }
  if (form.is_headed_by("define") && form[1].is_name() && part.is_list() && part.size > 0 &&
      std::all_of(part.items().begin(), part.items().end(),
                  [](const Syntax* item) { return item->is_name(); })) {
    std::string header(form[1].name->text);
    for (const Syntax* parameter : part.items()) header.append(" ").append(parameter->name->text);
    std::erase(header, ',');
    return "a function's name goes inside the parentheses: (define (" + header + ") ...)";
  }
  if (form.size >= first + 3 && form[first + 1].is_name() &&
      is_operator(form[first + 1].name->text)) {
    return "a call starts with a parenthesis and then the function, as in (" +
           std::string(form[first + 1].name->text) + " a b)";
  }
  return "";
}

// Checks that the form, from its item `first` on, is one expression.
void require_one_expression(const Syntax& form, std::size_t first, std::string_view who,
                            std::string_view purpose) {
  const std::size_t count = form.size - first;
  if (count == 1) return;
  for (const Syntax* item : form.items().subspan(first)) {
    if (item->kind == Syntax::Kind::Opaque) {
      throw Diagnostic{std::string(item->text()), item->position};
    }
  }
  throw Diagnostic{std::string(who) + " : needed " + (count == 0 ? "an" : "only one") +
                       " expression for " + std::string(purpose) + ", but found " +
                       count_in_words(count),
                   count == 0 ? form.position : form[first + 1].position,
                   count == 0 ? "" : advice_for_spare_parts(form, first)};
}

}  // namespace

const Syntax* defined_name(const Syntax& form) {
  if (form.size < 2) return nullptr;
  const Syntax* name = &form[1];
  while (name->kind == Syntax::Kind::List && name->size > 0) name = &(*name)[0];
  return name->is_name() ? name : nullptr;
}

Definition Lowering::parse_definition(const Syntax& form) const {
  constexpr std::string_view needed = "a name, or a function's name and parameters in parentheses";
  if (form.size < 2) refuse_parts(form, needed);
  const Syntax& header = form[1];
  if (header.is_name()) {
    require_one_expression(form, 2, "define", "the variable's value");
    return {&form, &header, {}, &form[2]};
  }

  if (header.kind != Syntax::Kind::List || header.size == 0) {
    refuse(compilation_, "define", needed, header);
  }
  if (!header[0].is_name()) refuse(compilation_, "define", "the function's name", header[0]);
  if (header.size == 1) {
    throw Diagnostic{
        "define : needed at least one parameter after the function's name, but "
        "found none",
        header.position};
  }
  const SyntaxSpan parameters = header.items().subspan(1);
  for (const Syntax* parameter : parameters) {
    if (parameter->is_name() && parameter->name == header[0].name) {
      refuse(compilation_, "define", "a parameter name that is not the function's name",
             *parameter);
    }
  }
  require_one_expression(form, 2, "define", "the function's body");
  return {&form, &header[0], parameters, &form[2]};
}

Expression* Lowering::defined_value(const Definition& definition) {
  if (definition.parameters.empty()) return expression(*definition.body);
  core::Lambda* lambda =
      function(*definition.form, "define", definition.parameters, *definition.body);
  lambda->name = definition.name->name->text;
  return lambda;
}

Expression* Lowering::lower_definition(const Syntax& form) {
  reset(Unbound::Refused);
  return defined_value(parse_definition(form));
}

core::Lambda* Lowering::lower_function(SyntaxSpan parameters, const Syntax& body) {
  reset(Unbound::Refused);
  return function(body, "function", parameters, body);
}

core::Lambda* Lowering::function(const Syntax& source, std::string_view who, SyntaxSpan parameters,
                                 const Syntax& body) {
  const std::size_t outer = scope_.local_count();
  const auto variables = compilation_.arena.array<core::Variable*>(parameters.size());
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    const Syntax& parameter = *parameters[i];
    if (!parameter.is_name() || is_else(parameter)) {
      refuse(compilation_, who, "a parameter name", parameter);
    }
    const Local& local = scope_.bind_local(parameter.name);
    if (local.shadowed != nullptr && local.shadowed->index >= outer) {
      throw Diagnostic{std::string(who) + " : needed a different name for each parameter, but " +
                           "found " + std::string(parameter.name->text) + " twice",
                       parameter.position};
    }
    variables[i] = local.variable;
  }
  Expression* result = expression(body);
  scope_.keep_locals(outer);
  return build_.lambda(source, variables, result);
}

Expression* Lowering::fun(const Syntax& form) {
  const Syntax& header = form[0];
  if (header.size == 1) refuse_parts(header, "at least one parameter");
  require_one_expression(form, 1, "fun", "the function's body");
  const SyntaxSpan parameters = header.items().subspan(1);
  for (const Syntax* parameter : parameters) {
    if (parameter->is_name() && scope_.meaning_of(parameter->name).local != nullptr) {
      throw Diagnostic{"fun : needed a new name for the parameter, but " +
                           std::string(parameter->name->text) +
                           " is already a parameter or local name here",
                       parameter->position};
    }
  }

  const std::size_t first_use = uses_.size();
  ++recording_uses_;
  core::Lambda* lambda = function(form, "fun", parameters, form[1]);
  --recording_uses_;
  lambda->spelling = core::Spelling::Fun;
  record_printed_form(*lambda, first_use);
  return lambda;
}

// A `fun` prints as its code, with a hole for the value of each outer local that it uses.
void Lowering::record_printed_form(core::Lambda& lambda, std::size_t first_use) {
  const auto first = uses_.begin() + static_cast<std::ptrdiff_t>(first_use);
  const auto is_inner = [&](const Use& use) { return use.local->index >= scope_.local_count(); };
  uses_.erase(std::remove_if(first, uses_.end(), is_inner), uses_.end());
  const std::span<Use> uses = std::span(uses_).subspan(first_use);
  const auto in_source_order = [](const Use& a, const Use& b) {
    return a.name->begin < b.name->begin;
  };
  if (!std::is_sorted(uses.begin(), uses.end(), in_source_order)) {
    std::sort(uses.begin(), uses.end(), in_source_order);
  }

  struct {
    std::span<Use> uses;
    std::vector<core::Variable*> shown;
  } holes = {uses, {}};
  const auto write_atom = [&holes](const Syntax& atom, std::string& out) {
    if (atom.kind == Syntax::Kind::Boolean) {
      out += atom.integer != 0 ? "#true" : "#false";
      return true;
    }
    if (holes.uses.empty() || holes.uses.front().name != &atom) return false;
    const Local& local = *holes.uses.front().local;
    holes.uses = holes.uses.subspan(1);
    if (!local.is_shown) return false;
    const auto known = std::find(holes.shown.begin(), holes.shown.end(), local.variable);
    out += Routine::hole + std::to_string(known - holes.shown.begin()) + Routine::hole;
    if (known == holes.shown.end()) holes.shown.push_back(local.variable);
    return true;
  };
  lambda.printed_form = compilation_.arena.copy(
      syntax_to_text(compilation_, *lambda.source, limits::printed_function, write_atom));
  lambda.shown = compilation_.arena.copy(holes.shown);
}

Expression* Lowering::with(const Syntax& form) {
  const SyntaxSpan parts = form.items().subspan(1);
  std::size_t count = 0;
  while (count < parts.size() && scope_.keyword_of(*parts[count]) == Keyword::Define) ++count;
  if (count == 0 && parts.size() > 1) refuse(compilation_, "with", "a definition", *parts[0]);
  require_one_expression(form, count + 1, "with", "the body, after the definitions");
  return block(form, parts.first(count));
}

Expression* Lowering::local(const Syntax& form) {
  if (form.size < 2) refuse_parts(form, "definitions in brackets, and then an expression");
  if (!form[1].is_list()) refuse(compilation_, "local", "definitions in brackets", form[1]);
  for (const Syntax* part : form[1].items()) {
    if (scope_.keyword_of(*part) != Keyword::Define)
      refuse(compilation_, "local", "a definition", *part);
  }
  require_one_expression(form, 2, "local", "the body, after the definitions");
  return block(form, form[1].items());
}

// The parts are the definitions, and the form ends with the body.
Expression* Lowering::block(const Syntax& form, SyntaxSpan parts) {
  const std::size_t count = parts.size();
  const std::size_t outer = scope_.local_count();
  const auto definitions = compilation_.arena.array<Definition>(count);
  const auto locals = compilation_.arena.array<Local*>(count);
  for (std::size_t i = 0; i < count; ++i) {
    definitions[i] = parse_definition(*parts[i]);
    const Syntax& name = *definitions[i].name;
    if (is_else(name)) refuse(compilation_, "define", "a name", name);
    locals[i] = &scope_.bind_local(name.name);
    locals[i]->is_shown = false;
    if (locals[i]->shadowed != nullptr && locals[i]->shadowed->index >= outer) {
      throw Diagnostic{std::string(name.name->text) + " : is already defined in this " +
                           std::string(form[0].name->text),
                       name.position};
    }
  }

  auto* node = build_.make<core::Let>(form, core::Spelling::With);
  node->recursive = true;
  node->bindings = compilation_.arena.array<core::Binding>(count);
  for (std::size_t i = 0; i < count; ++i) {
    node->bindings[i] = {locals[i]->variable, defined_value(definitions[i])};
    locals[i]->is_shown = definitions[i].parameters.empty();
  }
  node->body = expression(*form.items().back());
  scope_.keep_locals(outer);
  return node;
}

}  // namespace pupil::csc104
