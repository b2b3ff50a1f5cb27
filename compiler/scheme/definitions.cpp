// Definitions, and the bodies that hold them. A body takes two passes: the first expands just
// enough to find and bind every definition, and the second lowers the forms in the scope of them
// all.
#include <algorithm>

#include "compiler/scheme/derived/rewriter.h"
#include "compiler/scheme/lowering.h"
#include "compiler/scheme/syntax_errors.h"
#include "compiler/scheme/syntax_rules.h"
#include "compiler/trace/rewritten.h"

namespace pupil::scheme {
namespace {

bool may_define(const Binding* head) {
  if (head == nullptr) return false;
  const Keyword* keyword = head->meaning.keyword;
  if (keyword == nullptr) return head->meaning.macro != nullptr;
  return keyword->special == Special::Begin || keyword->is_definition() ||
         keyword->rewrite != nullptr;
}

}  // namespace

const Syntax& Lowering::defined_name(const Syntax& form, const Keyword& keyword) {
  if (form.size < 2) refuse_shape(form, form, keyword.usage);
  const Syntax* name = &form[1];
  while (name->kind == Syntax::Kind::List && name->size > 0) name = name->children[0];
  name_in(form, *name);
  // (define 'x 1) would define `quote` itself, and so break every quotation in the file.
  if (name->is_name("quote") && name->end - name->begin == 1) {
    refuse(form, form[1], "needed a name here, without a quote mark before it");
  }
  return *name;
}

std::span<const Rule> Lowering::defined_rules(const Syntax& form, const Keyword& keyword) {
  check_shape(form, keyword);
  if (keyword.special == Special::DefineSyntaxRule) {
    return compile_single_rule(arena_, scopes, budget, form);
  }
  if (!form[1].is_name()) {
    refuse(form, form[1], "needed a name here; Pupil lacks syntax-case and other kinds of macro");
  }
  return compile_syntax_rules(arena_, scopes, budget, form, *expand(form[2]).form);
}

core::Expression* Lowering::defined_value(const Syntax& form, const Keyword& keyword) {
  const std::string_view name = defined_name(form, keyword).name->text;
  if (form[1].is_name()) {
    check_shape(form, keyword);
    if (form.size > 3) refuse_shape(form, form[3], keyword.usage);
    return form.size == 2 ? build_.void_constant(form) : named(expression(form[2]), name);
  }

  std::size_t levels = 0;
  for (const Syntax* header = &form[1]; !header->is_name(); header = header->children[0]) ++levels;
  if (keyword.is_restricted()) {
    if (form[1].dotted) refuse(form, form[1], "Dan Scheme has no dotted parameter lists");
    if (form.size != 3 || levels > 1) refuse_shape(form, form, "(name parameter ...) body");
  }
  if (form.dotted || form.size < 3) refuse_shape(form, form, "(name parameter ...) body ...");
  return named(header_procedure(form, levels), name);
}

core::Expression* Lowering::defined_values(const Syntax& form) {
  Expression* producer = thunk(form, expression(form[2]));
  const Scopes::Block block(scopes);
  core::Lambda* consumer = open_procedure(form, formals_at(form, 1));
  const std::span<Expression*> values = arena_.array<Expression*>(consumer->parameters.size());
  for (std::size_t i = 0; i < values.size(); ++i) {
    values[i] = build_.reference(form, consumer->parameters[i]);
  }
  consumer->name = "define-values";
  consumer->body = call(form, "vector", values);
  // As rewritten code, it is left out of traces.
  return call(Rewriter(*this, form).fill("(define-values)"), "call-with-values",
              {producer, consumer});
}

core::Expression* Lowering::element(const Syntax& form, Expression* vector, std::size_t index) {
  return call(form, "vector-ref", {vector, build_.integer(form, static_cast<std::int64_t>(index))});
}

core::Expression* Lowering::body(const Syntax& form, SyntaxSpan forms, SyntaxSpan definitions) {
  // Most bodies are one expression, and need no scope of their own.
  if (forms.size() == 1 && definitions.empty() && !may_define(head_of(*forms[0]))) {
    return expression(*forms[0]);
  }

  const Budget::Level level(budget, form, 2);
  const Scopes::Block block(scopes);
  const std::size_t first = body_items_.size();
  for (const Syntax* item : definitions) scan_body_form(*item);
  for (const Syntax* item : forms) scan_body_form(*item);
  const std::size_t end = body_items_.size();

  std::size_t first_result = end;
  while (first_result > first && body_items_[first_result - 1].definer == nullptr) --first_result;
  if (first_result == end && end > first) {
    refuse(form, *body_items_.back().expanded.form, "needed an expression after the definitions");
  }

  const std::span<core::Binding> bindings = body_bindings(first, first_result);
  const std::span<Expression*> results = arena_.array<Expression*>(end - first_result);
  for (std::size_t i = 0; i < results.size(); ++i) {
    results[i] = expression(body_items_[first_result + i].expanded);
  }
  body_items_.resize(first);

  if (bindings.empty()) return sequence(form, results);
  auto* let = build_.make<core::Let>(form, core::Spelling::Body);
  let->bindings = bindings;
  let->recursive = true;
  let->body = sequence(form, results);
  if (!compilation_.options.traceable || !has_hidden_definition(*let)) return let;
  return derived(Rewriter(*this, form).fill("(let () $0 $1)", {definitions, forms}), let);
}

void Lowering::scan_body_form(const Syntax& form) {
  const Expanded expanded = expand(form);
  const Keyword* keyword = expanded.keyword();
  if (keyword != nullptr && keyword->special == Special::Begin) {
    scan_begin(expanded);
  } else if (keyword != nullptr && keyword->is_definition()) {
    scan_definition(expanded, *keyword);
  } else {
    budget.charge(form, Budget::node);
    body_items_.push_back({expanded});
  }
}

// A `begin` with definitions is spliced into the body. Any other keeps its shape, for traces.
void Lowering::scan_begin(Expanded expanded) {
  const Syntax& form = *expanded.form;
  const Budget::Level level(budget, form);
  check_shape(form, *expanded.keyword());
  const std::size_t first = body_items_.size();
  for (const Syntax* part : form.items().subspan(1)) scan_body_form(*part);

  const std::span<const BodyItem> items = std::span(body_items_).subspan(first);
  const auto is_definition = [](const BodyItem& item) { return item.definer != nullptr; };
  if (items.empty() || std::any_of(items.begin(), items.end(), is_definition)) return;
  const std::span<Expanded> parts = arena_.array<Expanded>(items.size());
  for (std::size_t i = 0; i < parts.size(); ++i) parts[i] = items[i].expanded;
  expanded.parts = parts;
  body_items_.resize(first);
  body_items_.push_back({expanded});
}

void Lowering::scan_definition(const Expanded& expanded, const Keyword& keyword) {
  const Syntax& form = *expanded.form;
  budget.charge(form, Budget::node);
  core::Variable* variable = nullptr;
  if (keyword.special == Special::DefineValues) {
    check_shape(form, keyword);
    for (const Syntax* name : formals_at(form, 1).names) bind(form, *name);
    variable = build_.variable("values");
  } else if (const Syntax& name = defined_name(form, keyword); keyword.special == Special::Define) {
    const Binding* earlier = scopes.in_this_block(name.name);
    const bool redefines =
        earlier != nullptr && earlier->meaning.variable != nullptr && !keyword.is_restricted();
    if (!redefines) variable = bind(form, name);
    scopes.in_this_block(name.name)->meaning.structure = structures.defined_by(form);
  } else {
    if (scopes.in_this_block(name.name) != nullptr) {
      refuse(form, name, "the name " + std::string(name.name->text) + " is bound twice");
    }
    const Macro* macro =
        arena_.make<Macro>(name.name->text, scopes.current(), defined_rules(form, keyword));
    scopes.bind_local(name.name, {.macro = macro});
  }
  body_items_.push_back({expanded, &keyword, variable});
}

std::span<core::Binding> Lowering::body_bindings(std::size_t first, std::size_t end) {
  std::size_t room = end - first;
  for (std::size_t i = first; i < end; ++i) {
    const BodyItem& item = body_items_[i];
    if (item.definer != nullptr && item.definer->special == Special::DefineValues) {
      room += formals_at(*item.expanded.form, 1).names.size();
    }
  }

  const std::span<core::Binding> bindings = arena_.array<core::Binding>(room);
  std::size_t count = 0;
  for (std::size_t i = first; i < end; ++i) {
    const BodyItem item = body_items_[i];  // a copy, since inner bodies grow the vector
    const Syntax& form = *item.expanded.form;
    if (item.definer == nullptr) {
      bindings[count++] = {nullptr, expression(item.expanded)};
    } else if (item.definer->special == Special::Define) {
      Expression* value = defined_value(form, *item.definer);
      if (item.variable == nullptr)
        value = assignment(form, defined_name(form, *item.definer), value);
      bindings[count++] = {item.variable, value};
    } else if (item.definer->special == Special::DefineValues) {
      bindings[count++] = {item.variable, defined_values(form)};
      const SyntaxSpan names = formals_at(form, 1).names;
      for (std::size_t n = 0; n < names.size(); ++n) {
        bindings[count++] = {scopes.resolve(names[n]->name).meaning.variable,
                             element(form, build_.reference(form, item.variable), n)};
      }
    }
  }
  return bindings.first(count);
}

core::Expression* Lowering::let_syntax(const Syntax& form, const Keyword& keyword) {
  const SyntaxSpan clauses = binding_clauses(form, 1, keyword);
  const std::span<Macro> macros = arena_.array<Macro>(clauses.size());
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    const Syntax& clause = *clauses[i];
    macros[i] = {name_in(form, clause[0])->text, scopes.current(),
                 compile_syntax_rules(arena_, scopes, budget, form, *expand(clause[1]).form)};
  }

  const Scopes::Block block(scopes);
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    if (keyword.special == Special::LetrecSyntax) macros[i].scope = scopes.current();
    scopes.bind_local((*clauses[i])[0].name, {.macro = &macros[i]});
  }
  return body(form, form.items().subspan(2));
}

}  // namespace pupil::scheme
