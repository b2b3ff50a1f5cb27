// The steps of calls: substitution, the rewrites of higher-order built-ins, and plain results.
#include "runtime/builtins/library.h"
#include "runtime/numbers/number.h"
#include "runtime/values/objects.h"
#include "vm/trace/reducer.h"

namespace pupil::trace {
namespace {

std::vector<Value> values_of(const std::vector<Term>& parts) {
  std::vector<Value> values;
  values.reserve(parts.size());
  for (const Term& part : parts) values.push_back(*part.value);
  return values;
}

bool can_call(Value function, std::size_t count) {
  return is_function(function) && accepts_arguments(function, count);
}

// Two copies of a literal look like two objects, although they came from one.
bool compares_one_object(std::span<const Value> call) {
  if (call.size() != 3 || !call[0].is_builtin()) return false;
  const Primitive primitive = builtin_of(call[0]).primitive;
  return (primitive == Primitive::Eq || primitive == Primitive::Eqv) && call[1] == call[2] &&
         call[1].is_pointer() && !is_number(call[1]);
}

}  // namespace

void Reducer::contract_call(Term& term) {
  const std::vector<Value> call = values_of(term.parts);
  const std::span<const Value> arguments = std::span(call).subspan(1);
  const bool is_hidden = hiding_.is_closed(call[0]) || (!term.is_original && hiding_.hides(call));
  if (!is_hidden && can_call(call[0], arguments.size())) {
    if (executor_.code_of(call[0]).is_shown() && mutations_.of_call(call[0]) == Mutation::None) {
      term = substitute(call[0], arguments);
      return;
    }
    if (rewrite_call(term, call)) return;
  }
  explain_call(call);
  run_to_result(term, deliver_operands(term));
}

// Arguments that do not fit the rewrite's pattern are left for the built-in to complain about.
bool Reducer::rewrite_call(Term& term, std::span<const Value> call) {
  if (!call[0].is_builtin() || call.size() < 3) return false;
  const Builtin& builtin = builtin_of(call[0]);
  if (builtin.primitive == Primitive::Map) return rewrite_map(term, call[1], call.subspan(2));
  if (builtin.primitive == Primitive::Filter) return rewrite_filter(term, call[1], call[2]);
  const std::string_view name = Library::instance().at(builtin.primary).name;
  if (name == "repeats" && record_of(unit_.program().language).steps.unfolds_repeats) {
    return call.size() == 4 && rewrite_repeats(term, call[1], call[2], call[3]);
  }
  return (name == "combine" || name == "apply") && rewrite_apply(term, call.subspan(1));
}

bool Reducer::rewrite_map(Term& term, Value function, std::span<const Value> lists) {
  if (!can_call(function, lists.size())) return false;
  std::vector<std::vector<Value>> columns;
  for (const Value list : lists) {
    std::optional<std::vector<Value>> elements = elements_of(list);
    if (!elements || (!columns.empty() && elements->size() != columns[0].size())) return false;
    columns.push_back(std::move(*elements));
  }
  std::vector<Term> calls;
  for (std::size_t row = 0; row < columns[0].size(); ++row) {
    std::vector<Value> call = {function};
    for (const std::vector<Value>& column : columns) call.push_back(column[row]);
    calls.push_back(application(call));
  }
  // Settling runs code, so it waits until the values above are no longer needed.
  for (Term& call : calls) settle(call);
  term = calls.empty() ? result(Value::null()) : list_of_terms(std::move(calls));
  return true;
}

bool Reducer::rewrite_repeats(Term& term, Value function, Value seed, Value count) {
  // The step's size is the square of the count.
  constexpr std::int64_t most = 100;
  if (!can_call(function, 1) || !count.is_fixnum() || count.as_fixnum() < 1 ||
      count.as_fixnum() > most)
    return false;
  const Held held_function = executor_.hold(function);
  const Held held_seed = executor_.hold(seed);
  std::vector<Term> elements;
  for (std::int64_t depth = 0; depth < count.as_fixnum(); ++depth) {
    Term element = result(*held_seed);
    for (std::int64_t i = 0; i < depth; ++i) {
      Term call = application(std::array{*held_function});
      call.parts.push_back(std::move(element));
      settle(call);
      element = std::move(call);
    }
    elements.push_back(std::move(element));
  }
  term = list_of_terms(std::move(elements));
  return true;
}

bool Reducer::rewrite_apply(Term& term, std::span<const Value> arguments) {
  const std::optional<std::vector<Value>> spread = elements_of(arguments.back());
  if (!spread || !is_function(arguments[0])) return false;
  std::vector<Value> call(arguments.begin(), arguments.end() - 1);
  call.insert(call.end(), spread->begin(), spread->end());
  term = application(call);
  settle(term);
  return true;
}

bool Reducer::rewrite_filter(Term& term, Value predicate, Value list) {
  if (!can_call(predicate, 1) || !list.is_pair() || !elements_of(list)) return false;
  const FramePointer frame =
      enter_rule(unit_.tables.filter_rule, std::array{predicate, list.car(), list.cdr()});
  term = start(frame, frame->code.lambda()[0]);
  return true;
}

void Reducer::explain_call(std::span<const Value> call) {
  if (compares_one_object(call)) {
    note_ = "Substitution cannot show sharing: the two arguments were one and the same object.";
    return;
  }
  // A built-in such as `for-each` does whatever the functions that it is given do.
  const bool calls_arguments =
      call[0].is_builtin() && !builtin_of(call[0]).is_plain_for(call.size() - 1);
  for (const Value function : calls_arguments ? call : call.first(1)) {
    const Mutation mutation = mutations_.of_call(function);
    if (mutation == Mutation::None) continue;
    const std::string_view name = names_.name_of(function);
    explain(mutation, name.empty() ? "this function" : name);
    return;
  }
}

Term Reducer::substitute(Value function, std::span<const Value> arguments) {
  const Code code = executor_.code_of(function);
  if (!code) reject_twin();
  return start(executor_.enter(code, arguments, captures_of(function)), code.lambda()[0]);
}

Term Reducer::application(std::span<const Value> call) {
  Term term;
  term.kind = Term::Kind::Application;
  term.parts.reserve(call.size());
  for (const Value value : call) term.parts.push_back(result(value));
  return term;
}

Term Reducer::list_of_terms(std::vector<Term> elements) {
  Term term = application(std::array{builtin_named("list")});
  std::move(elements.begin(), elements.end(), std::back_inserter(term.parts));
  settle(term);
  return term;
}

// Leaves nothing but the call itself to run, and gives the offset to run it from. An Application
// has no code of its own, so it borrows a twin.
std::uint32_t Reducer::deliver_operands(Term& term) {
  if (term.kind == Term::Kind::Application) {
    const std::vector<Value> call = values_of(term.parts);
    const Value arguments = make_list(machine_.heap, std::span(call).subspan(1));
    term.frame = enter_rule(unit_.tables.apply_rule, std::array{call[0], arguments});
    term.node = &term.frame->code.lambda()[0];
    return term.node->enter;
  }
  for (std::size_t child = 0; child < term.node->children.size(); ++child) {
    const Node& operand = (*term.node)[child];
    if (const Term* part = term.part_for(child)) {
      executor_.deliver(*term.frame, operand, *part->value);
    } else {
      executor_.evaluate(*term.frame, operand);
    }
  }
  return term.node->ready;
}

FramePointer Reducer::enter_rule(std::uint32_t rule, std::span<const Value> arguments) {
  return executor_.enter({&unit_, &unit_.tables.twins[rule]}, arguments);
}

Value Reducer::builtin_named(std::string_view name) const {
  const Builtin* builtin = find_builtin(unit_.program().language, name);
  if (builtin == nullptr) reject_twin();
  return builtin->value();
}

}  // namespace pupil::trace
