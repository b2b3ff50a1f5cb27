#include "compiler/scheme/lowering.h"
#include "compiler/scheme/syntax_errors.h"

namespace pupil::scheme {
namespace {

core::Spelling spelling_of(Special special) {
  switch (special) {
    case Special::LetStar: return core::Spelling::LetStar;
    case Special::Letrec: return core::Spelling::Letrec;
    case Special::LetrecStar: return core::Spelling::LetrecStar;
    default: return core::Spelling::Plain;
  }
}

}  // namespace

// Requires that form[index] is a list of pairs, or in `do` of pairs and triples.
SyntaxSpan Lowering::binding_clauses(const Syntax& form, std::size_t index,
                                     const Keyword& keyword) {
  if (!form[index].is_list()) refuse_shape(form, form[index], keyword.usage);
  const std::uint32_t longest = keyword.special == Special::Do ? 3 : 2;
  for (const Syntax* clause : form[index].items()) {
    if (!clause->is_list() || clause->size < 2 || clause->size > longest) {
      refuse_shape(form, *clause, keyword.usage);
    }
  }
  budget.charge(form, form[index].size);
  return form[index].items();
}

core::Expression* Lowering::let(const Syntax& form, const Keyword& keyword) {
  const SyntaxSpan clauses = binding_clauses(form, 1, keyword);
  auto* node = build_.make<core::Let>(form, spelling_of(keyword.special));
  node->bindings = arena_.array<core::Binding>(clauses.size());
  node->recursive = keyword.special == Special::Letrec || keyword.special == Special::LetrecStar;

  // The forms differ only in when each name is bound: before, between or after the values.
  const Scopes::Block block(scopes);
  const auto bind_all = [&] {
    for (std::size_t i = 0; i < clauses.size(); ++i) {
      node->bindings[i].variable = bind(form, (*clauses[i])[0]);
    }
  };
  if (node->recursive) bind_all();
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    const Syntax& clause = *clauses[i];
    node->bindings[i].value = named(expression(clause[1]), name_in(form, clause[0])->text);
    if (keyword.special == Special::LetStar) {
      node->bindings[i].variable = bind_shadowing(form, clause[0]);
    }
  }
  if (keyword.special == Special::Let) bind_all();
  node->body = body(form, form.items().subspan(2));
  return node;
}

core::Expression* Lowering::named_let(const Syntax& form, const Keyword& keyword) {
  const Budget::Level level(budget, form, 2);
  if (form.size < 4) refuse_shape(form, form, "name ([name expression] ...) body ...");
  const SyntaxSpan clauses = binding_clauses(form, 2, keyword);
  const std::span<const Syntax*> names = arena_.array<const Syntax*>(clauses.size());
  const std::span<Expression*> initial = arena_.array<Expression*>(clauses.size());
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    names[i] = clauses[i]->children[0];
    initial[i] = expression((*clauses[i])[1]);
  }

  const Scopes::Block block(scopes);
  core::Variable* self = bind(form, form[1]);
  core::Lambda* function = procedure(form, {names}, form.items().subspan(3));
  function->name = self->name;
  return build_.loop(form, self, function, initial);
}

// Each clause is a call of call-with-values, whose consumer holds the clauses after it.
core::Expression* Lowering::let_values(const Syntax& form, const Keyword& keyword) {
  const SyntaxSpan clauses = binding_clauses(form, 1, keyword);
  const Budget::Level level(budget, form, 2 * clauses.size());
  const bool in_turn = keyword.special == Special::LetStarValues;
  const std::span<Expression*> producers = arena_.array<Expression*>(clauses.size());
  for (std::size_t i = 0; i < clauses.size() && !in_turn; ++i) {
    producers[i] = expression((*clauses[i])[1]);
  }

  const Scopes::Block block(scopes);
  Expression* result = nullptr;
  Expression** hole = &result;
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    const Syntax& clause = *clauses[i];
    Expression* producer = thunk(form, in_turn ? expression(clause[1]) : producers[i]);
    if (in_turn) scopes.deepen();
    core::Lambda* consumer = open_procedure(form, formals_at(clause, 0));
    consumer->name = form[0].name->text;
    *hole = call(form, "call-with-values", {producer, consumer});
    hole = &consumer->body;
  }
  *hole = body(form, form.items().subspan(2));
  return result;
}

core::Expression* Lowering::receive(const Syntax& form) {
  const Budget::Level level(budget, form);
  return call(form, "call-with-values",
              {thunk(form, expression(form[2])),
               named(procedure(form, formals_at(form, 1), form.items().subspan(3)), "receive")});
}

core::Expression* Lowering::do_loop(const Syntax& form, const Keyword& keyword) {
  const Budget::Level level(budget, form, 4);
  const SyntaxSpan clauses = binding_clauses(form, 1, keyword);
  const Syntax& exit = form[2];
  if (!exit.is_list() || exit.size == 0) refuse_shape(form, exit, keyword.usage);

  const std::span<const Syntax*> names = arena_.array<const Syntax*>(clauses.size());
  const std::span<const Syntax*> steps = arena_.array<const Syntax*>(clauses.size());
  const std::span<Expression*> initial = arena_.array<Expression*>(clauses.size());
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    const Syntax& clause = *clauses[i];
    names[i] = &clause[0];
    steps[i] = &clause[clause.size == 3 ? 2 : 0];
    initial[i] = expression(clause[1]);
  }

  const Scopes::Block block(scopes);
  core::Variable* self = build_.variable("do-loop");
  core::Lambda* function = open_procedure(form, {names});
  Expression* test = expression(exit[0]);
  Expression* result = body(form, exit.items().subspan(1));
  Expression* effects = form.size > 3 ? body(form, form.items().subspan(3)) : nullptr;
  Expression* again = build_.call(form, build_.reference(form, self), expressions(steps));
  if (effects != nullptr) again = build_.sequence(form, {effects, again});
  function->name = self->name;
  function->body = build_.branch(form, test, result, again);
  return build_.loop(form, self, function, initial);
}

// Each variable swaps values with a hidden one whenever control enters or leaves the body.
core::Expression* Lowering::fluid_let(const Syntax& form, const Keyword& keyword) {
  const Budget::Level level(budget, form, 4);
  const SyntaxSpan clauses = binding_clauses(form, 1, keyword);
  auto* node = build_.make<core::Let>(form);
  node->bindings = arena_.array<core::Binding>(clauses.size() + 1);
  const std::span<Expression*> swaps = arena_.array<Expression*>(clauses.size());
  for (std::size_t i = 0; i < clauses.size(); ++i) {
    const Syntax& name = (*clauses[i])[0];
    core::Variable* other = build_.variable("other");
    core::Variable* old = build_.variable("old");
    node->bindings[i] = {other, expression((*clauses[i])[1])};

    Expression* install = assignment(form, name, build_.reference(form, other));
    auto* save = build_.make<core::SetLocal>(form);
    save->variable = other;
    save->value = build_.reference(form, old);
    swaps[i] = build_.let(form, {{old, reference(name)}}, build_.sequence(form, {install, save}));
  }

  core::Variable* swap = build_.variable("swap");
  node->bindings.back() = {swap, thunk(form, sequence(form, swaps))};
  node->body = call(form, "dynamic-wind",
                    {build_.reference(form, swap), procedure(form, {}, form.items().subspan(2)),
                     build_.reference(form, swap)});
  return node;
}

core::Expression* Lowering::begin(const Syntax& form) {
  Expression* result = body(form, form.items().subspan(1));
  if (result->node == core::Node::Sequence && result->source == &form) {
    result->spelling = core::Spelling::Plain;
  }
  return result;
}

core::Expression* Lowering::begin0(const Syntax& form) {
  core::Variable* result = build_.variable("result");
  Expression* value = expression(form[1]);
  return build_.let(
      form, {{result, value}},
      build_.sequence(form, {body(form, form.items().subspan(2)), build_.reference(form, result)}));
}

}  // namespace pupil::scheme
