// The steps of higher-order built-ins. Each becomes the calls that it stands for, so that the
// program's own functions are seen at work. Arguments that do not fit a rule are left for the
// built-in to complain about.
//
// Running code may move values, so a rule builds its whole term before any of it is settled.
#include <algorithm>

#include "runtime/builtins/library.h"
#include "runtime/values/objects.h"
#include "vm/trace/reducer.h"

namespace pupil::trace {
namespace {

// The most calls that a rule nests, or makes from a number.
constexpr std::size_t most_unfolded = 100;

std::optional<std::size_t> small_count(Value count) {
  if (!count.is_fixnum() || count.as_fixnum() < 1) return std::nullopt;
  const auto size = static_cast<std::size_t>(count.as_fixnum());
  return size <= most_unfolded ? std::optional(size) : std::nullopt;
}

}  // namespace

bool Reducer::rewrite_call(Term& term, std::span<const Value> call) {
  std::optional<Term> rewritten = has_kind(call[0], Kind::Bound)
                                      ? rewrite_made_function(call[0], call.subspan(1))
                                      : rewrite_builtin(term, call);
  if (!rewritten) return false;
  settle_applications(*rewritten);
  term = std::move(*rewritten);
  return true;
}

std::optional<Term> Reducer::rewrite_builtin(Term& term, std::span<const Value> call) {
  if (call.size() < 3) return std::nullopt;
  const BuiltinRule rule = rules_.of(call[0]);
  switch (rule) {
    case BuiltinRule::Map: return rewrite_map(call[1], call.subspan(2));
    case BuiltinRule::Filter: return rewrite_filter(call[0], call[1], call[2]);
    case BuiltinRule::Apply: return rewrite_apply(call.subspan(1));
    case BuiltinRule::CallWithValues: return rewrite_call_with_values(term);
    case BuiltinRule::Pipe: return rewrite_pipe(call);
    case BuiltinRule::BuildList: return rewrite_build_list(call[1], call[2]);
    case BuiltinRule::Repeats:
      return call.size() == 4 ? rewrite_repeats(call[1], call[2], call[3]) : std::nullopt;
    case BuiltinRule::FoldLeft:
    case BuiltinRule::FoldRight:
      return call.size() == 4 ? rewrite_fold(rule, call[1], call[2], call[3]) : std::nullopt;
    case BuiltinRule::Cross:
    case BuiltinRule::Parallel:
      if (call.size() != 5 || rules_.of(call[1]) != BuiltinRule::Map || !can_call(call[2], 2)) {
        return std::nullopt;
      }
      return rule == BuiltinRule::Cross ? rewrite_cross(call[2], call[3], call[4])
                                        : rewrite_map(call[2], call.subspan(3));
    default: return std::nullopt;
  }
}

std::optional<Term> Reducer::rewrite_map(Value function, std::span<const Value> lists) {
  // CSC104 shows the call that has the wrong number of arguments.
  const bool shows_wrong_count = language_.has_fun && is_function(function) && lists[0].is_pair();
  if (!shows_wrong_count && !can_call(function, lists.size())) return std::nullopt;
  std::vector<std::vector<Value>> columns;
  for (const Value list : lists) {
    std::optional<std::vector<Value>> elements = elements_of(list);
    if (!elements || (!columns.empty() && elements->size() != columns[0].size())) {
      return std::nullopt;
    }
    columns.push_back(std::move(*elements));
  }
  std::vector<Term> calls;
  for (std::size_t row = 0; row < columns[0].size(); ++row) {
    std::vector<Value> call = {function};
    for (const std::vector<Value>& column : columns) call.push_back(column[row]);
    calls.push_back(application(call));
  }
  return list_of_calls(std::move(calls));
}

std::optional<Term> Reducer::rewrite_cross(Value function, Value firsts, Value seconds) {
  const std::optional<std::vector<Value>> rows = elements_of(firsts);
  const std::optional<std::vector<Value>> columns = elements_of(seconds);
  if (!rows || !columns || rows->size() * columns->size() > most_unfolded) return std::nullopt;
  std::vector<Term> calls;
  for (const Value first : *rows) {
    for (const Value second : *columns) {
      calls.push_back(application(std::array{function, first, second}));
    }
  }
  return list_of_calls(std::move(calls));
}

std::optional<Term> Reducer::rewrite_build_list(Value count, Value function) {
  const std::optional<std::size_t> size = small_count(count);
  if (!size || !can_call(function, 1)) return std::nullopt;
  std::vector<Term> calls;
  for (std::int64_t index = 0; calls.size() < *size; ++index) {
    calls.push_back(application(std::array{function, Value::fixnum(index)}));
  }
  return list_of_calls(std::move(calls));
}

std::optional<Term> Reducer::rewrite_repeats(Value function, Value seed, Value count) {
  const std::optional<std::size_t> size = small_count(count);
  if (!size || !can_call(function, 1)) return std::nullopt;
  std::vector<Term> elements = {result(seed)};
  while (elements.size() < *size) {
    elements.push_back(applied_to(std::array{function}, elements.back()));
  }
  return list_of_calls(std::move(elements));
}

std::optional<Term> Reducer::rewrite_fold(BuiltinRule rule, Value function, Value base,
                                          Value list) {
  std::optional<std::vector<Value>> elements = elements_of(list);
  if (!elements || elements->size() > most_unfolded || !can_call(function, 2)) return std::nullopt;
  if (rule == BuiltinRule::FoldRight) std::ranges::reverse(*elements);
  Term total = result(base);
  for (const Value element : *elements) {
    total = applied_to(std::array{function, element}, std::move(total));
  }
  return total;
}

// (pipe x f g) is (pipe (f x) g), and (pipe x f) is (f x).
std::optional<Term> Reducer::rewrite_pipe(std::span<const Value> call) {
  const auto is_unary = [](Value function) { return can_call(function, 1); };
  if (!std::ranges::all_of(call.subspan(2), is_unary)) return std::nullopt;
  Term first = application(std::array{call[2], call[1]});
  if (call.size() == 3) return first;
  Term rest = applied_to(call.first(1), std::move(first));
  for (const Value function : call.subspan(3)) rest.parts.push_back(result(function));
  return rest;
}

std::optional<Term> Reducer::rewrite_made_function(Value function,
                                                   std::span<const Value> arguments) {
  std::optional<std::vector<Value>> made_by = elements_of(fields_of(function).back());
  if (!made_by || made_by->size() < 2) return std::nullopt;
  const BuiltinRule rule = rules_.of(made_by->front());
  if (!makes_function(rule)) return std::nullopt;
  const std::span<Value> parts = std::span(*made_by).subspan(1);
  if (rule == BuiltinRule::Compose) std::ranges::reverse(parts);

  std::vector<Value> first = {parts[0]};
  first.insert(first.end(), arguments.begin(), arguments.end());
  Term term = application(first);
  for (const Value part : parts.subspan(1)) {
    if (rule == BuiltinRule::Partial) {
      term.parts.push_back(result(part));
    } else {
      term = applied_to(std::array{part}, std::move(term));
    }
  }
  return term;
}

std::optional<Term> Reducer::rewrite_apply(std::span<const Value> arguments) {
  const std::optional<std::vector<Value>> spread = elements_of(arguments.back());
  if (!spread || !is_function(arguments[0])) return std::nullopt;
  std::vector<Value> call(arguments.begin(), arguments.end() - 1);
  call.insert(call.end(), spread->begin(), spread->end());
  return application(call);
}

// The producer runs unseen, since several values have no notation, and the consumer is called with
// them. To gather them, the call is made with `list` in the consumer's place.
std::optional<Term> Reducer::rewrite_call_with_values(Term& term) {
  const Held consumer = term.parts[2].value;
  const Value producer = *term.parts[1].value;
  if (!executor_.code_of(*consumer).is_shown() || !can_call(producer, 0) ||
      mutations_.of_call(producer) != Mutation::None ||
      mutations_.of_call(*consumer) != Mutation::None) {
    return std::nullopt;
  }
  Term gathering = application(std::array{*term.parts[0].value, producer, builtin_named("list")});
  const std::uint32_t offset = deliver_operands(gathering);
  Value values = executor_.finish(*gathering.frame, *gathering.node, offset);
  Term call = application(std::array{*consumer});
  for (; values.is_pair(); values = values.cdr()) call.parts.push_back(result(values.car()));
  return call;
}

std::optional<Term> Reducer::rewrite_filter(Value filter, Value predicate, Value list) {
  if (!can_call(predicate, 1) || !list.is_pair() || !elements_of(list) ||
      names_.name_of(filter).empty() || names_.name_of(builtin_named("cons")).empty()) {
    return std::nullopt;
  }
  const FramePointer frame =
      enter_rule(unit_.tables.filter_rule, std::array{predicate, list.car(), list.cdr()});
  return start(frame, frame->code.lambda()[0]);
}

// Nothing if the program has taken the names of both `list` and `cons`.
std::optional<Term> Reducer::list_of_calls(std::vector<Term> calls) {
  if (calls.empty()) return result(Value::null());
  if (language_.has_quotation && !names_.has_list() &&
      names_.name_of(builtin_named("cons")).empty()) {
    return std::nullopt;
  }
  Term term = application(std::array{builtin_named("list")});
  std::ranges::move(calls, std::back_inserter(term.parts));
  return term;
}

Term Reducer::applied_to(std::span<const Value> start_of_call, Term last_argument) {
  Term term = application(start_of_call);
  term.parts.push_back(std::move(last_argument));
  return term;
}

void Reducer::settle_applications(Term& term) {
  if (term.kind != Term::Kind::Application) return;
  for (Term& part : term.parts) settle_applications(part);
  settle(term);
}

}  // namespace pupil::trace
