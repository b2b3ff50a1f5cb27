// `list-of` and `accumulate`. Both become this loop, which runs in its function's own frame:
//
//   (let turn ([total start] [rest sequence])
//     (if (null? rest) (finish total) (turn (next total (car rest)) (cdr rest))))
//
// The parts that the user wrote are first lowered as functions, and then spliced into the loop. For
// the tracer they stay functions, and are passed to a function that holds the loop.

#include "compiler/csc104/lowering.h"
#include "runtime/builtins/library.h"

namespace pupil::csc104 {
namespace {

using core::Expression;
using core::Variable;

// How much deeper than the form the user's code lies in the loop.
constexpr std::uint32_t loop_depth = 7;

class LoopBuilder {
 public:
  // `arguments` are as core::Spelling describes.
  LoopBuilder(Compilation& compilation, const Syntax& form,
              std::initializer_list<Expression*> arguments)
      : arena_(compilation.arena),
        build_(compilation.build),
        form_(form),
        arguments_(arena_.copy(arguments)) {
    if (!compilation.options.traceable) return;
    parameters_ = arena_.array<Variable*>(arguments.size());
    for (Variable*& parameter : parameters_) parameter = build_.variable("part");
  }

  Expression* get(Variable* variable) { return build_.reference(form_, variable); }
  Expression* call(std::string_view builtin, std::initializer_list<Expression*> arguments) {
    return build_.call(form_, Library::instance().get(Vocabulary::Internal, builtin), arguments);
  }

  // Each argument may be used once.
  Expression* argument(std::size_t index) {
    return parameters_.empty() ? arguments_[index] : get(parameters_[index]);
  }
  Expression* apply(std::size_t index, std::span<Expression*> values) {
    if (!parameters_.empty()) return build_.call(form_, argument(index), values);
    const core::Lambda& part = *arguments_[index]->as<core::Lambda>();
    auto* node = build_.make<core::Let>(form_);
    node->bindings = arena_.array<core::Binding>(values.size());
    for (std::size_t i = 0; i < values.size(); ++i) {
      node->bindings[i] = {part.parameters[i], values[i]};
    }
    node->body = part.body;
    return node;
  }

  Expression* total() { return get(total_); }
  Expression* element() { return call("sequence-first", {get(rest_)}); }
  Expression* go_on(Expression* total) {
    return build_.call(form_, get(turn_), {total, call("sequence-rest", {get(rest_)})});
  }

  Expression* finish(core::Spelling spelling, Expression* start, Expression* sequence,
                     Expression* turn, Expression* result) {
    core::Lambda* function =
        build_.lambda(form_, arena_.copy({total_, rest_}),
                      build_.branch(form_, call("sequence-over?", {get(rest_)}), result, turn));
    function->name = form_[0].name->text;
    Expression* loop = build_.loop(form_, turn_, function, arena_.copy({start, sequence}));
    if (parameters_.empty()) return loop;
    Expression* whole = build_.call(form_, build_.lambda(form_, parameters_, loop), arguments_);
    whole->spelling = spelling;
    return whole;
  }

 private:
  Arena& arena_;
  core::Builder& build_;
  const Syntax& form_;
  std::span<Expression*> arguments_;
  std::span<Variable*> parameters_;  // that stand for them, if there is a function for the tracer
  Variable* turn_ = build_.variable("turn");
  Variable* total_ = build_.variable("total");
  Variable* rest_ = build_.variable("rest");
};

// The parts of a loop as the user wrote them.
struct Parts {
  const Syntax* total = nullptr;
  const Syntax* start = nullptr;
  const Syntax* element = nullptr;
  const Syntax* sequence = nullptr;
  const Syntax* condition = nullptr;
  const Syntax* body = nullptr;
};

// Sorts the bracketed clauses, which come in any order, from the body. An expression may start
// with `if` or `with` too, but then it has another shape.
Parts parse_clauses(const Compilation& compilation, const Syntax& form, bool has_total) {
  const std::string_view who = form[0].name->text;
  Parts parts;
  const auto take = [&](const Syntax*& slot, const Syntax& value, const Syntax& part,
                        std::string_view what) {
    if (slot != nullptr) refuse(compilation, who, "only one " + std::string(what), part);
    slot = &value;
  };
  for (const Syntax* item : form.items().subspan(1)) {
    const Syntax& part = *item;
    if (part.is_headed_by("each")) {
      if (part.size != 3) refuse(compilation, who, "[each name sequence]", part);
      take(parts.element, part[1], part, "each clause");
      parts.sequence = &part[2];
    } else if (has_total && part.is_headed_by("with") &&
               (part.size < 2 || !part[1].is_headed_by("define"))) {
      if (part.size != 3) refuse(compilation, who, "[with name start]", part);
      take(parts.total, part[1], part, "with clause");
      parts.start = &part[2];
    } else if (!has_total && part.is_headed_by("if") && part.size == 2) {
      take(parts.condition, part[1], part, "if clause");
    } else {
      take(parts.body, part, part, "expression for the body");
    }
  }
  return parts;
}

// (list-of body : x ∈ sequence if condition)
Parts parse_set_notation(const Compilation& compilation, const Syntax& form) {
  if (form.size < 6) refuse_parts(form, "a body, then : name ∈ sequence");
  if (!form[4].is_name("∈") && !form[4].is_name("in")) {
    refuse(compilation, "list-of", "∈ or in after the name", form[4]);
  }
  if (form.size > 6 && !form[6].is_name("if")) {
    refuse(compilation, "list-of", "if or nothing after the sequence", form[6]);
  }
  if (form.size != 6 && form.size != 8) {
    throw Diagnostic{"list-of : needed one condition after if", form[6].position};
  }
  return {.element = &form[3],
          .sequence = &form[5],
          .condition = form.size == 8 ? &form[7] : nullptr,
          .body = &form[1]};
}

void require_part(const Syntax& form, const Syntax* part, std::string_view what,
                  std::string_view example) {
  if (part != nullptr) return;
  throw Diagnostic{
      std::string(form[0].name->text) + " : needed " + std::string(what) + ", but found none",
      form.position, "for example: " + std::string(example)};
}

}  // namespace

Expression* Lowering::loop_form(const Syntax& form, bool is_list_of) {
  depth_ += loop_depth;
  Expression* result = is_list_of ? list_of(form) : accumulate(form);
  depth_ -= loop_depth;
  return result;
}

Expression* Lowering::list_of(const Syntax& form) {
  constexpr std::string_view example = "(list-of (* n n) : n ∈ (range 5) if (odd? n))";
  const bool is_set_notation = form.size > 3 && (form[2].is_name(":") || form[2].is_name("for"));
  const Parts parts = is_set_notation ? parse_set_notation(compilation_, form)
                                      : parse_clauses(compilation_, form, false);
  require_part(form, parts.element, "a name and a sequence for it to go through", example);
  require_part(form, parts.body, "an expression for the body", example);

  Expression* sequence = expression(*parts.sequence);
  const SyntaxSpan name(&parts.element, 1);
  Expression* body = function(form, "list-of", name, *parts.body);
  LoopBuilder loop =
      parts.condition == nullptr
          ? LoopBuilder(compilation_, form, {sequence, body})
          : LoopBuilder(compilation_, form,
                        {sequence, body, function(form, "list-of", name, *parts.condition)});
  const auto of_element = [&](std::size_t part) {
    return loop.apply(part, compilation_.arena.copy({loop.element()}));
  };
  Expression* turn = loop.go_on(loop.call("list-of-add", {of_element(1), loop.total()}));
  if (parts.condition != nullptr) {
    core::Conditional* choice = build_.branch(form, of_element(2), turn, loop.go_on(loop.total()));
    choice->check = &internal("list-of-condition");
    turn = choice;
  }
  return loop.finish(core::Spelling::ListOf, build_.null(form),
                     loop.call("list-of-sequence", {loop.argument(0)}), turn,
                     loop.call("list-of-finish", {loop.total()}));
}

Expression* Lowering::accumulate(const Syntax& form) {
  constexpr std::string_view example = "(accumulate [with total 0] [each n (range 5)] (+ total n))";
  const Parts parts = parse_clauses(compilation_, form, true);
  require_part(form, parts.total, "a clause [with name start]", example);
  require_part(form, parts.element, "a clause [each name sequence]", example);
  require_part(form, parts.body, "an expression for the body", example);

  const bool is_several = parts.total->is_headed_by("list");
  const SyntaxSpan totals =
      is_several ? parts.total->items().subspan(1) : SyntaxSpan(&parts.total, 1);
  std::vector<const Syntax*> names(totals.begin(), totals.end());
  names.push_back(parts.element);
  LoopBuilder loop(compilation_, form,
                   {expression(*parts.start), expression(*parts.sequence),
                    function(form, "accumulate", names, *parts.body)});

  const auto checked = [&](Expression* total) {
    if (!is_several) return total;
    return loop.call("accumulate-parts", {total, build_.integer(form, std::ssize(totals))});
  };
  const auto part_of_total = [&](std::size_t index) {
    if (!is_several) return loop.total();
    return loop.call("accumulate-part",
                     {loop.total(), build_.integer(form, static_cast<std::int64_t>(index))});
  };
  const auto values = compilation_.arena.array<Expression*>(names.size());
  for (std::size_t i = 0; i < totals.size(); ++i) values[i] = part_of_total(i);
  values.back() = loop.element();
  return loop.finish(is_several ? core::Spelling::AccumulateSeveral : core::Spelling::Accumulate,
                     checked(loop.argument(0)),
                     loop.call("accumulate-sequence", {loop.argument(1)}),
                     loop.go_on(checked(loop.apply(2, values))), loop.total());
}

}  // namespace pupil::csc104
