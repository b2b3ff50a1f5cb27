// Guarding values and calls. `is_own` says who is to blame if a value is wrong: the definition that
// has the contract, or its user. The two change places for each procedure's arguments.
#include "runtime/builtins/racket/contracts/contract.h"
#include "runtime/control/exceptions.h"
#include "runtime/print/printer.h"

namespace pupil {
namespace {

enum class GuardSlot : std::uint8_t { Contract, Subject, Who, IsOwn, Left, Passed, Stage };
enum class Stage : std::uint8_t { Arguments, Body, Results };

struct Blame {
  Value who;
  bool is_own;
};

Blame blame_of(Activation& frame) {
  return {frame[GuardSlot::Who], !frame[GuardSlot::IsOwn].is_false()};
}

[[noreturn]] void violate(Context& context, Blame blame, std::string_view wanted,
                          std::string_view found) {
  const std::string reason =
      blame.is_own ? "broke its own contract\n  promised: " : "contract violation\n  expected: ";
  throw_exception(exn::blame, std::string(context.symbols.name(blame.who)) + ": " + reason +
                                  std::string(wanted) +
                                  (blame.is_own ? "\n  produced: " : "\n  given: ") +
                                  std::string(found));
}

bool has_arrow(Context& context, Value contract, std::size_t depth = 0) {
  if (depth > limits::expression_depth / 10)
    complain("contract", "Pupil lacks contracts nested this deeply");
  const std::optional<Combination> whole = combination_of(context, contract);
  if (!whole || whole->shape == ContractShape::Comparison) return false;
  return whole->shape == ContractShape::Arrow ||
         std::any_of(whole->parts.begin(), whole->parts.end(),
                     [&](Value part) { return has_arrow(context, part, depth + 1); });
}

// The value has passed the contract's predicate, though perhaps by another branch of an `or/c`.
Value wrapped(Context& context, Value contract, Value value, Blame blame) {
  if (!has_arrow(context, contract)) return value;
  const Combination whole = *combination_of(context, contract);
  switch (whole.shape) {
    case ContractShape::Arrow:
      if (!is_function(value)) return value;
      return make_object(context.heap, Kind::Bound,
                         {contract_builtin("%guarded-call"), value, contract, blame.who,
                          Value::boolean(blame.is_own)});
    case ContractShape::All:
    case ContractShape::Any:
      for (const Value part : whole.parts) {
        const std::optional<Combination> inner = combination_of(context, part);
        const bool is_other_arrow = inner && inner->shape == ContractShape::Arrow &&
                                    is_function(value) &&
                                    !accepts_arguments(value, ProperList(inner->parts[0]).size());
        if (!is_other_arrow) value = wrapped(context, part, value, blame);
      }
      return value;
    case ContractShape::Pair:
      if (!value.is_pair()) return value;
      return make_pair(context.heap, wrapped(context, whole.parts.front(), value.car(), blame),
                       wrapped(context, whole.parts.back(), value.cdr(), blame));
    case ContractShape::ListOf:
    case ContractShape::NonEmptyListOf:
    case ContractShape::List: {
      if (!list_length(context, value)) return value;
      ListBuilder elements(context.heap);
      std::size_t index = 0;
      for (const Value element : ProperList(value)) {
        elements.add(wrapped(context, whole.parts[index++ % whole.parts.size()], element, blame));
      }
      return elements.finish();
    }
    default:
      complain("contract", "Pupil lacks contracts for procedures within vectors, boxes and tables");
  }
}

Request resume_guard(Activation& frame, Value holds) {
  Context& context = frame.context;
  const Value contract = frame[GuardSlot::Contract];
  if (holds.is_false()) {
    violate(context, blame_of(frame), contract_name(context, contract),
            show(context, frame[GuardSlot::Subject]));
  }
  return Activation::finish(wrapped(context, contract, frame[GuardSlot::Subject], blame_of(frame)));
}

void begin_stage(Activation& frame, Stage stage, Value obligations) {
  frame[GuardSlot::Stage] = Value::fixnum(static_cast<std::int64_t>(stage));
  frame[GuardSlot::Left] = obligations;
  frame[GuardSlot::Passed] = Value::null();
}

// Guards the next of the values that are left, or else goes on to the next stage.
Request continue_call(Activation& frame) {
  Context& context = frame.context;
  const bool is_result =
      frame[GuardSlot::Stage] == Value::fixnum(static_cast<std::int64_t>(Stage::Results));
  if (const Value left = frame[GuardSlot::Left]; left.is_pair()) {
    frame[GuardSlot::Left] = left.cdr();
    return frame.call(contract_builtin("%guard"),
                      {left.car().car(), left.car().cdr(), frame[GuardSlot::Who],
                       Value::boolean(blame_of(frame).is_own == is_result)});
  }
  std::vector<Value> values;
  for (const Value value : ProperList(frame[GuardSlot::Passed])) values.push_back(value);
  std::reverse(values.begin(), values.end());
  if (is_result) {
    return Activation::finish(values.size() == 1 ? values[0]
                                                 : make_object(context.heap, Kind::Values, values));
  }

  // The last of the arguments is the rest list.
  const bool checks_results =
      !combination_of(context, frame[GuardSlot::Contract])->parts[4].is_false();
  begin_stage(frame, Stage::Body, Value::null());
  const Value apply = Library::instance().get(Vocabulary::Scheme, "apply").value();
  const Request request =
      frame.request(checks_results ? Request::Action::Call : Request::Action::TailCall, apply,
                    {frame[GuardSlot::Subject]});
  for (const Value value : values) frame.add_argument(value);
  return request;
}

Request resume_call(Activation& frame, Value value) {
  Context& context = frame.context;
  if (frame[GuardSlot::Stage] != Value::fixnum(static_cast<std::int64_t>(Stage::Body))) {
    frame[GuardSlot::Passed] = make_pair(context.heap, value, frame[GuardSlot::Passed]);
    return continue_call(frame);
  }
  const ProperList contracts(combination_of(context, frame[GuardSlot::Contract])->parts[3]);
  const std::span<const Value> results =
      has_kind(value, Kind::Values) ? fields_of(value) : std::span(&value, 1);
  if (results.size() != contracts.size()) {
    violate(context, blame_of(frame), count_of(contracts.size(), "value"),
            count_of(results.size(), "value"));
  }
  ListBuilder obligations(context.heap);
  std::size_t index = 0;
  for (const Value contract : contracts)
    obligations.add(make_pair(context.heap, contract, results[index++]));
  begin_stage(frame, Stage::Results, obligations.finish());
  return continue_call(frame);
}

Request start_call(Activation& frame, Value contract, std::span<const Value> arguments) {
  Context& context = frame.context;
  const std::optional<Combination> arrow = combination_of(context, contract);
  if (!arrow || arrow->shape != ContractShape::Arrow)
    reject(context, "contract", "contract?", contract);
  const std::size_t required = ProperList(arrow->parts[0]).size();
  const std::size_t most = required + ProperList(arrow->parts[1]).size();
  const Value rest = arrow->parts[2];
  if (arguments.size() < required || (arguments.size() > most && rest.is_null())) {
    reject_argument_count(context, frame[GuardSlot::Subject],
                          {static_cast<std::uint32_t>(required),
                           rest.is_null() ? static_cast<std::uint32_t>(most) : Arity::any},
                          arguments.size());
  }
  ListBuilder obligations(context.heap);
  for (const Value contracts : {arrow->parts[0], arrow->parts[1]}) {
    for (const Value each : ProperList(contracts)) {
      if (arguments.empty()) break;
      obligations.add(make_pair(context.heap, each, arguments.front()));
      arguments = arguments.subspan(1);
    }
  }
  obligations.add(make_pair(context.heap, rest.is_null() ? rest : rest.car(),
                            make_list(context.heap, arguments)));
  begin_stage(frame, Stage::Arguments, obligations.finish());
  return continue_call(frame);
}

void remember(Activation& frame, Value contract, Value subject, Value who, Value is_own) {
  frame[GuardSlot::Contract] = contract;
  frame[GuardSlot::Subject] = subject;
  frame[GuardSlot::Who] = who;
  frame[GuardSlot::IsOwn] = is_own;
}

}  // namespace

void define_contract_guards(LibraryBuilder& library) {
  library.define_higher_order(
      "%guard", "Checks a value against a contract, and wraps the procedures in it.",
      [](Activation& frame, Contract contract, Value value, Symbol who, Boolean is_own) {
        remember(frame, contract, value, who, is_own);
        if (is_function(contract)) return frame.call(contract, {value});
        return frame.call(contract_builtin("%satisfies"), {contract, value});
      },
      resume_guard);
  library.define_higher_order(
      "%guarded-call", "Calls a procedure, and guards its arguments and results.",
      [](Activation& frame, Procedure procedure, Value contract, Symbol who, Boolean is_own,
         Rest<Value> arguments) {
        remember(frame, contract, procedure, who, is_own);
        return start_call(frame, contract, arguments);
      },
      resume_call);
}

}  // namespace pupil
