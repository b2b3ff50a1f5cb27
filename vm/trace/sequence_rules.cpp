// The steps of `list-of` and `accumulate`. Whatever does not fit a rule is left to the form's own
// code, which reports the error in its own words.
#include "runtime/values/objects.h"
#include "vm/trace/reducer.h"

namespace pupil::trace {

// The condition sifts the sequence in one step, as `select` does. The next step writes the body
// once for each element.
void Reducer::contract_list_of(Term& term) {
  const Node& node = *term.node;
  std::optional<Value> list = sequence_as_list(*term.parts[0].value);
  if (list && node.children.size() == 4 && !term.is_sifted) {
    const Held elements = executor_.hold(*list);
    const Value condition = executor_.evaluate(*term.frame, node[3]);
    constexpr std::size_t most_shown = 12;
    if (shows_sifting_ && (*elements).is_pair() && elements_of(*elements)->size() <= most_shown) {
      term.parts[0] = sifting(condition, *elements);
      term.is_sifted = true;
      return;
    }
    list = try_builtin(builtin_named("select"), std::array{condition, *elements});
    if (list) {
      term.parts[0] = result(*list);
      term.is_sifted = true;
      return;
    }
  }
  if (!list) return run_to_result(term, deliver_operands(term));

  Held rest = executor_.hold(*list);
  const Held body = executor_.hold(executor_.evaluate(*term.frame, node[2]));
  std::vector<Term> bodies;
  for (; (*rest).is_pair(); rest = executor_.hold((*rest).cdr())) {
    bodies.push_back(substitute(*body, std::array{(*rest).car()}));
    skip_introduced_conditionals(bodies.back());
  }
  term = list_of_terms(std::move(bodies));
}

// (join (if condition (list element) else (list)) ...), with the condition for each element.
Term Reducer::sifting(Value condition, Value list) {
  const Held function = executor_.hold(condition);
  const auto rule = static_cast<std::uint32_t>(unit_.tables.twins.size() - 1);
  Term term = application(std::array{builtin_named("join")});
  for (Held rest = executor_.hold(list); (*rest).is_pair(); rest = executor_.hold((*rest).cdr())) {
    const FramePointer frame = enter_rule(rule, std::array{Value::boolean(true), (*rest).car()});
    Term& choice = term.parts.emplace_back(start(frame, frame->code.lambda()[0]));
    choice.parts[0] = substitute(*function, std::array{(*rest).car()});
  }
  return term;
}

// The first element leaves the sequence, and the body, with it and the total substituted, becomes
// the new total.
void Reducer::contract_accumulate(Term& term) {
  const Node& node = *term.node;
  const Held body = executor_.hold(executor_.evaluate(*term.frame, node[3]));
  const std::optional<Value> list = sequence_as_list(*term.parts[1].value);
  const Value total = *term.parts[0].value;
  std::optional<std::vector<Value>> arguments =
      node.shape == Shape::AccumulateSeveral ? elements_of(total) : std::vector{total};
  if (!list || !list->is_pair() || !arguments ||
      arguments->size() + 1 != node[3].variables.size()) {
    return run_to_result(term, deliver_operands(term));
  }
  arguments->push_back(list->car());
  term.parts[1] = result(list->cdr());
  term.parts[0] = substitute(*body, *arguments);
  skip_introduced_conditionals(term.parts[0]);
}

// Gives nothing if the program is at fault.
std::optional<Value> Reducer::try_builtin(Value builtin, std::span<const Value> arguments) {
  Outcome outcome = machine_.call(builtin, arguments);
  if (!outcome.error) return outcome.value;
  if (outcome.error->is_limit()) throw Error(std::move(*outcome.error));
  return std::nullopt;
}

std::optional<Value> Reducer::sequence_as_list(Value sequence) {
  if (is_text(sequence)) return try_builtin(builtin_named("text->list"), std::array{sequence});
  return elements_of(sequence) ? std::optional(sequence) : std::nullopt;
}

}  // namespace pupil::trace
