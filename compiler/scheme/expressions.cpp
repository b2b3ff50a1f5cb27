#include "compiler/reader/write_syntax.h"
#include "compiler/scheme/derived/rewriter.h"
#include "compiler/scheme/derived/testing.h"
#include "compiler/scheme/lowering.h"
#include "compiler/scheme/syntax_errors.h"
#include "runtime/builtins/library.h"

namespace pupil::scheme {
namespace {

// A trace shows this many expansions of one use, down to this depth. Each is a level of the tree.
constexpr std::size_t traced_expansions = 8;
constexpr std::size_t traced_depth = 250;

}  // namespace

Lowering::Lowering(Compilation& compilation)
    : scopes(compilation.arena),
      budget(compilation.arena),
      globals(compilation, scopes),
      compilation_(compilation),
      arena_(compilation.arena),
      build_(compilation.build),
      expander_(arena_, scopes, budget) {}

Binding* Lowering::head_of(const Syntax& form) {
  const bool has_head = form.kind == Syntax::Kind::List && form.size > 0 && form[0].is_name();
  return has_head ? &scopes.resolve(form[0].name) : nullptr;
}

Expanded Lowering::expand(const Syntax& form) {
  Expanded expanded = {&form, head_of(form)};
  if (expanded.can_expand()) expand_macros(expanded);
  return expanded;
}

void Lowering::expand_macros(Expanded& expanded) {
  const bool is_traced = compilation_.options.traceable && budget.depth() < traced_depth;
  for (std::size_t count = 0; expanded.can_expand(); ++count) {
    const Syntax& use = *expanded.form;
    const Macro* macro = expanded.macro();
    if (is_traced && count < traced_expansions) {
      expanded.last_step = arena_.make<Expanded::Step>(&use, expanded.last_step, macro != nullptr);
    }
    if (macro != nullptr) {
      expanded.form = &expander_.expand(*macro, use);
    } else {
      check_shape(use, *expanded.keyword());
      Rewriter rewriter(*this, use);
      expanded.form = &expanded.keyword()->rewrite(rewriter, use);
    }
    expanded.head = head_of(*expanded.form);
  }
}

core::Expression* Lowering::expression(const Syntax& form) {
  return form.kind == Syntax::Kind::List ? expression(Expanded{&form}) : atom(form);
}

core::Expression* Lowering::atom(const Syntax& form) {
  budget.charge(form, Budget::node);
  if (form.is_keyword()) {
    throw Diagnostic{"#:" + std::string(form.text()) + " : a keyword is not an expression",
                     form.position};
  }
  return form.is_name() ? reference(form) : quoted(form);
}

// The head is looked up afresh, since a definition below the form may have changed its meaning.
core::Expression* Lowering::expression(Expanded expanded) {
  const Budget::Level level(budget, *expanded.form);
  expanded.head = head_of(*expanded.form);
  if (expanded.can_expand()) expand_macros(expanded);
  const Syntax& form = *expanded.form;
  Expression* result = form.kind == Syntax::Kind::List ? compound(expanded) : atom(form);
  for (const auto* step = expanded.last_step; step != nullptr; step = step->previous) {
    result = derived(*step->use, result, step->is_macro_use);
  }
  return result;
}

core::Expression* Lowering::compound(const Expanded& expanded) {
  const Syntax& form = *expanded.form;
  if (const Keyword* own = expanded.keyword(); own != nullptr && own->is_own())
    return own->lower(*this, form);
  const auto lower_call = scopes.module().dialect().lower_call;
  if (lower_call != nullptr && (expanded.head == nullptr || !is_syntax(*expanded.head))) {
    if (Expression* call = lower_call(*this, form)) return call;
  }
  if (form.size == 0) {
    const Module& module = scopes.module();
    if (module.dialect().is_modular && !module.dialect().is_minimal) {
      refuse(form, "() is a call with no procedure; the empty list is '()");
    }
    return build_.constant(form);
  }
  if (!expanded.parts.empty()) return scanned_begin(expanded);
  if (expanded.head != nullptr && is_check_procedure(*this, *expanded.head)) {
    if (Expression* check = lower_check(*this, form, expanded.head->meaning))
      return derived(form, check);
  }
  if (expanded.head == nullptr || !is_syntax(*expanded.head)) return application(form);
  const Keyword* keyword = expanded.keyword();
  if (keyword == nullptr) return failure(form, "this macro's definition has an error");
  check_shape(form, *keyword);
  return special_form(form, *keyword);
}

core::Expression* Lowering::scanned_begin(const Expanded& expanded) {
  auto* node = build_.make<core::Sequence>(*expanded.form);
  node->expressions = arena_.array<Expression*>(expanded.parts.size());
  for (std::size_t i = 0; i < expanded.parts.size(); ++i) {
    node->expressions[i] = expression(expanded.parts[i]);
  }
  return node;
}

core::Expression* Lowering::special_form(const Syntax& form, const Keyword& keyword) {
  const SyntaxSpan operands = form.items().subspan(1);
  switch (keyword.special) {
    case Special::Quote: {
      Expression* constant = quoted(form[1]);
      constant->source = &form;
      return constant;
    }
    case Special::Quasiquote: return derived(form, quasiquote(form, keyword));

    case Special::Lambda:
    case Special::NamedLambda: return lambda(form, keyword);
    case Special::CaseLambda: return derived(form, case_lambda(form, keyword));

    case Special::If: return if_form(form);
    case Special::Cond: return cond(form, operands);
    case Special::Case: return derived(form, case_form(form, keyword));
    case Special::When:
    case Special::Unless: return when_or_unless(form, keyword);
    case Special::And:
    case Special::Or: return logical(form, keyword);

    case Special::Let: return form[1].is_name() ? named_let(form, keyword) : let(form, keyword);
    case Special::LetStar:
    case Special::Letrec:
    case Special::LetrecStar: return let(form, keyword);
    case Special::LetValues:
    case Special::LetStarValues: return derived(form, let_values(form, keyword));
    case Special::Receive: return derived(form, receive(form));
    case Special::Local:
      if (!form[1].is_list()) refuse_shape(form, form[1], keyword.usage);
      return derived(form, body(form, operands.subspan(1), form[1].items()));
    case Special::Do: return derived(form, do_loop(form, keyword));
    case Special::LetSyntax:
    case Special::LetrecSyntax: return derived(form, let_syntax(form, keyword));

    case Special::Set: return assignment(form, form[1], expression(form[2]));
    case Special::FluidLet: return derived(form, fluid_let(form, keyword));
    case Special::Begin: return begin(form);
    case Special::Begin0: return derived(form, begin0(form));
    case Special::Time: return derived(form, body(form, operands));

    case Special::LetCc:
    case Special::Delay:
    case Special::DelayForce:
    case Special::ConsStream: return derived(form, postponing_form(form, keyword));

    case Special::Own:
    case Special::Derived: return derived(form, keyword.lower(*this, form));

    case Special::SyntaxError: syntax_error(form);

    case Special::Define:
    case Special::DefineValues:
    case Special::DefineSyntax:
    case Special::DefineSyntaxRule: refuse(form, "needed an expression here, not a definition");
    case Special::Require:
    case Special::Provide:
    case Special::Import:
    case Special::Load:
    case Special::Module:
    case Special::Submodule: return unavailable(form, "only allowed at the top level");
    case Special::Declare: return build_.void_constant(form);
    case Special::Unquote:
    case Special::UnquoteSplicing: refuse(form, "only allowed inside a quasiquote");
    case Special::Else:
    case Special::Arrow:
    case Special::SyntaxRules:
    case Special::Ellipsis:
    case Special::Underscore:
    case Special::ModuleClause: return unavailable(form, "not allowed as an expression");
    case Special::Missing: break;
  }
  return unavailable(form, "this is a feature of Racket or another Scheme that Pupil lacks");
}

void Lowering::syntax_error(const Syntax& form) {
  check_datum(form);
  std::string message;
  for (const Syntax* part : form.items().subspan(1)) {
    if (!message.empty()) message += ' ';
    message += part->kind == Syntax::Kind::Text ? std::string(part->text())
                                                : syntax_excerpt(compilation_, *part);
  }
  throw Diagnostic{message, form.position};
}

// A form that cannot run. Outside Racket its name might as well be an unbound variable, which is an
// error only when it is reached.
core::Expression* Lowering::unavailable(const Syntax& form, std::string_view problem) {
  if (scopes.module().dialect().is_modular) refuse(form, problem);
  return failure(form, problem);
}

core::Expression* Lowering::failure(const Syntax& form, std::string_view problem) {
  const Syntax& who = form.is_name() ? form : form[0];
  const std::string message = std::string(who.name->text) + " : " + std::string(problem);
  return derived(form, call(form, "%unavailable", {build_.text(form, message)}));
}

// In a suite, the name of a form that Pupil lacks is free to be a student's procedure.
bool Lowering::is_syntax(const Binding& binding) const {
  const Keyword* keyword = binding.meaning.keyword;
  if (keyword == nullptr) return binding.meaning.macro != nullptr;
  return !(keyword->is_missing() && compilation_.options.import_unbound);
}

// Skeleton code stands in for an expression with `...` or `_`, so these too fail only when reached.
core::Expression* Lowering::misused_keyword(const Syntax& name, const Binding& binding) {
  const Meaning& meaning = binding.meaning;
  const bool is_harmless = meaning.is(Special::Ellipsis) || meaning.is(Special::Underscore) ||
                           meaning.is(Special::Else) || meaning.is(Special::Arrow) ||
                           (meaning.keyword != nullptr && meaning.keyword->is_extra());
  if (!is_harmless || binding.module->dialect().is_minimal) {
    refuse(name, "bad syntax; this is a keyword, not a variable");
  }
  return failure(name, "needs to be defined as a variable");
}

core::Expression* Lowering::reference(const Syntax& name) {
  Binding& binding = scopes.resolve(name.name);
  if (binding.meaning.variable != nullptr) return build_.reference(name, binding.meaning.variable);
  if (const Keyword* own = binding.meaning.keyword; own != nullptr && own->is_own())
    return own->lower(*this, name);
  return is_syntax(binding) ? misused_keyword(name, binding) : globals.reference(name, binding);
}

core::Expression* Lowering::assignment(const Syntax& form, const Syntax& name, Expression* value) {
  Binding& binding = scopes.resolve(name_in(form, name));
  if (binding.meaning.variable != nullptr) {
    auto* node = build_.make<core::SetLocal>(form);
    node->variable = binding.meaning.variable;
    node->value = value;
    return node;
  }
  if (is_syntax(binding)) return misused_keyword(name, binding);
  auto* node = build_.make<core::SetGlobal>(form);
  node->global = globals.assigned(name, binding);
  node->value = value;
  return node;
}

core::Expression* Lowering::application(const Syntax& form) {
  if (form.dotted) refuse(form, "bad syntax; a call cannot have a dot before its last operand");
  if (form[0].is_name()) {
    const Binding& head = scopes.resolve(form[0].name);
    const std::optional<RealName> real =
        head.module != nullptr ? globals.real_meaning(form[0], head) : std::nullopt;
    // Its operands need not be expressions. In a suite it may be the student's procedure.
    if (real && real->is_form() && !compilation_.options.import_unbound) {
      return failure(form, "this is a feature of Racket or another Scheme that Pupil lacks");
    }
  }
  if (has_keywords(form)) return keyword_application(form);
  Expression* function = expression(form[0]);
  return build_.call(form, function, expressions(form.items().subspan(1)));
}

core::Expression* Lowering::quoted(const Syntax& datum) {
  check_datum(datum);
  return build_.constant(datum);
}

void Lowering::check_datum(const Syntax& datum) {
  if (datum.kind == Syntax::Kind::Opaque) refuse(datum, {});
  if (datum.kind != Syntax::Kind::List && datum.kind != Syntax::Kind::Vector &&
      datum.kind != Syntax::Kind::Constructed) {
    budget.charge(datum, Budget::node + (datum.is_name() ? 0 : datum.size / 8));
    return;
  }
  const Budget::Level level(budget, datum);
  for (const Syntax* item : datum.items()) check_datum(*item);
}

std::span<core::Expression*> Lowering::expressions(SyntaxSpan forms) {
  const std::span<Expression*> results = arena_.array<Expression*>(forms.size());
  for (std::size_t i = 0; i < forms.size(); ++i) results[i] = expression(*forms[i]);
  return results;
}

core::Expression* Lowering::sequence(const Syntax& form, std::span<Expression*> parts) {
  if (parts.empty()) return build_.void_constant(form);
  if (parts.size() == 1) return parts[0];
  auto* node = build_.make<core::Sequence>(form, core::Spelling::Body);
  node->expressions = parts;
  return node;
}

core::Expression* Lowering::derived(const Syntax& form, Expression* meaning, bool is_macro_use) {
  if (!compilation_.options.traceable) return meaning;
  auto* node = build_.make<core::Derived>(form);
  node->meaning = meaning;
  node->is_macro_use = is_macro_use;
  return node;
}

core::Expression* Lowering::call(const Syntax& form, std::string_view builtin,
                                 std::initializer_list<Expression*> arguments) {
  return call(form, builtin, arena_.copy(arguments));
}

// Calls a built-in itself, whatever the program has done with its name.
core::Expression* Lowering::call(const Syntax& form, std::string_view builtin,
                                 std::span<Expression*> arguments) {
  return build_.call(form, build_.reference(form, builtin_named(builtin)), arguments);
}

}  // namespace pupil::scheme
