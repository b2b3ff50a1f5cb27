#include "compiler/scheme/lowering.h"
#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {
namespace {

// Dan Scheme's rule for (lambda args body). It looks one level into the unexpanded body.
bool passes_on(const Syntax& body, const Name* arguments) {
  const auto is_arguments = [&](const Syntax* part) {
    return part->is_name() && part->name == arguments;
  };
  if (is_arguments(&body)) return true;
  return body.is_list() && body.size > 0 &&
         std::count_if(body.items().begin() + 1, body.items().end(), is_arguments) == 1;
}

}  // namespace

core::Expression* Lowering::lambda(const Syntax& form, const Keyword& keyword) {
  if (keyword.special == Special::NamedLambda) {
    return named(header_procedure(form, 1), defined_name(form, keyword).name->text);
  }
  if (keyword.is_restricted()) {
    if (form[1].dotted) refuse(form, form[1], "Dan Scheme has no dotted parameter lists");
    if (form[1].is_name() && !passes_on(form[2], form[1].name)) {
      refuse(form, form[2],
             "the body must be " + std::string(form[1].name->text) +
                 " itself, or pass it directly to a helper, exactly once");
    }
  }
  const Formals formals = formals_at(form, 1);
  Expression* result = procedure(form, formals, form.items().subspan(2));
  return has_options(formals) ? derived(form, result) : result;
}

core::Expression* Lowering::case_lambda(const Syntax& form, const Keyword& keyword) {
  const Budget::Level level(budget, form);
  const std::span<Expression*> cases = arena_.array<Expression*>(form.size - 1);
  for (std::size_t i = 0; i < cases.size(); ++i) {
    const Syntax& clause = form[i + 1];
    if (!clause.is_list() || clause.size < 2) refuse_shape(form, clause, keyword.usage);
    cases[i] = procedure(form, formals_at(clause, 0), clause.items().subspan(1));
  }
  return call(form, "%case-lambda", cases);
}

// The forms that wrap their code in a procedure, for a built-in to call.
core::Expression* Lowering::postponing_form(const Syntax& form, const Keyword& keyword) {
  const Budget::Level level(budget, form, 2);
  const SyntaxSpan operands = form.items().subspan(1);
  const auto promise = [&](std::string_view maker) {
    return call(form, maker, {thunk(form, expression(*operands.back()))});
  };
  switch (keyword.special) {
    case Special::LetCc:
      return call(form, keyword.names == "let/ec" ? "call/ec" : "call/cc",
                  {procedure(form, {operands.first(1)}, operands.subspan(1))});
    case Special::Delay: return promise("%delay");
    case Special::DelayForce: return promise("%delay-force");
    default: return call(form, "cons", {expression(form[1]), promise("%delay")});
  }
}

// Anything but a list is taken for a rest parameter, and refused later if it is no name.
Formals Lowering::formals_at(const Syntax& form, std::size_t index) {
  if (form[index].kind == Syntax::Kind::List) return {form[index].items(), form[index].dotted};
  return {form.items().subspan(index, 1), true};
}

core::Lambda* Lowering::procedure(const Syntax& form, Formals formals, SyntaxSpan forms) {
  const Scopes::Block block(scopes);
  core::Lambda* result = has_options(formals) ? open_procedure_with_options(form, formals)
                                              : open_procedure(form, formals);
  return close_procedure(result, body(form, forms));
}

// The procedure of (define (f parameter ...) body ...). In (define ((f a) b) body ...) the header
// has two levels, and the innermost list has the outermost procedure's parameters.
core::Lambda* Lowering::header_procedure(const Syntax& form, std::size_t levels) {
  const Budget::Level level(budget, form);
  const Syntax* header = &form[1];
  for (std::size_t i = 1; i < levels; ++i) header = header->children[0];
  if (header->kind != Syntax::Kind::List || header->size == 0) {
    refuse_shape(form, *header, "(name parameter ...) body ...");
  }

  const Scopes::Block block(scopes);
  const Formals formals = {header->items().subspan(1), header->dotted};
  core::Lambda* result = has_options(formals) ? open_procedure_with_options(form, formals)
                                              : open_procedure(form, formals);
  return close_procedure(result, levels > 1 ? header_procedure(form, levels - 1)
                                            : body(form, form.items().subspan(2)));
}

// Binds the parameters in the current block. The caller supplies the body.
core::Lambda* Lowering::open_procedure(const Syntax& form, Formals formals) {
  const std::span<core::Variable*> parameters = arena_.array<core::Variable*>(formals.names.size());
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    parameters[i] = bind(form, *formals.names[i]);
  }
  core::Lambda* result = build_.lambda(form, parameters, nullptr);
  result->has_rest = formals.has_rest;
  return result;
}

// A trace cannot show a function with options, except by the source of a `lambda`. So neither can
// it show the outer functions of a curried definition.
core::Lambda* Lowering::close_procedure(core::Lambda* procedure, Expression* body) {
  const auto* inner = body->as<core::Lambda>();
  if (inner != nullptr && inner->is_primitive) procedure->is_primitive = true;
  (procedure->body != nullptr ? procedure->body->as<core::Let>()->body : procedure->body) = body;
  return procedure;
}

core::Variable* Lowering::bind(const Syntax& form, const Syntax& name) {
  if (scopes.in_this_block(name_in(form, name)) != nullptr) {
    refuse(form, name, "the name " + std::string(name.name->text) + " is bound twice");
  }
  return bind_shadowing(form, name);
}

core::Variable* Lowering::bind_shadowing(const Syntax& form, const Syntax& name) {
  budget.charge(name, 2 * Budget::node);
  core::Variable* variable = build_.variable(name_in(form, name)->text);
  scopes.bind_local(name.name, {.variable = variable});
  return variable;
}

// Names an anonymous procedure after the variable that it is bound to, for printing and messages.
core::Expression* Lowering::named(Expression* value, std::string_view name) {
  for (Expression* result = value; result != nullptr;) {
    if (auto* function = result->as<core::Lambda>()) {
      if (function->name.empty()) function->name = name;
      result = nullptr;
    } else if (auto* wrapper = result->as<core::Derived>()) {
      result = wrapper->meaning;
    } else if (auto* let = result->as<core::Let>()) {
      result = let->body;
    } else if (auto* steps = result->as<core::Sequence>()) {
      result = steps->expressions.back();
    } else {
      const auto* call = result->as<core::Call>();
      const auto* callee = call != nullptr ? call->function->as<core::BuiltinRef>() : nullptr;
      if (callee != nullptr && callee->builtin->name == "%case-lambda") {
        for (Expression* each : call->arguments) named(each, name);
      }
      result = nullptr;
    }
  }
  return value;
}

}  // namespace pupil::scheme
