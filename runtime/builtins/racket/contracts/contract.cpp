#include "runtime/builtins/racket/contracts/contract.h"

#include "runtime/numbers/arithmetic.h"
#include "runtime/print/printer.h"
#include "runtime/regexps/regexp.h"
#include "runtime/tables/table.h"
#include "runtime/unicode.h"

namespace pupil {
namespace {

enum class Field : std::uint8_t { Predicate, Shape, Name, Parts, Count };
enum class TestSlot : std::uint8_t { Obligations, Shape };

Value field_of(Value combination, Field field) {
  return fields_of(combination)[static_cast<std::size_t>(field)];
}

bool is_combination(Value value) {
  return has_kind(value, Kind::Bound) &&
         fields_of(value).size() == static_cast<std::size_t>(Field::Count) &&
         field_of(value, Field::Predicate) == contract_builtin("%combination");
}

bool takes_arguments(Value procedure, const Combination& arrow) {
  const std::size_t required = ProperList(arrow.parts[0]).size();
  const std::size_t most = required + ProperList(arrow.parts[1]).size();
  return is_function(procedure) && accepts_arguments(procedure, required) &&
         accepts_arguments(procedure, most);
}

// The list of (contract . value) that decide it, or #f if the value has the wrong form.
Value obligations_of(Context& context, const Combination& contract, Value value) {
  const Value no = Value::boolean(false);
  const std::vector<Value>& parts = contract.parts;
  std::vector<Value> items;  // the parts apply to these in rotation
  switch (contract.shape) {
    case ContractShape::Arrow: return takes_arguments(value, contract) ? Value::null() : no;
    case ContractShape::Comparison: return no;
    case ContractShape::All:
    case ContractShape::Any:
    case ContractShape::None: items.assign(parts.size(), value); break;
    case ContractShape::ListOf:
    case ContractShape::NonEmptyListOf:
    case ContractShape::List:
      if (!list_length(context, value)) return no;
      if (contract.shape == ContractShape::NonEmptyListOf && value.is_null()) return no;
      for (const Value element : ProperList(value)) items.push_back(element);
      break;
    case ContractShape::Pair:
      if (!value.is_pair()) return no;
      items = {value.car(), value.cdr()};
      break;
    case ContractShape::VectorOf:
    case ContractShape::Vector:
    case ContractShape::Box:
      if (!has_kind(value, contract.shape == ContractShape::Box ? Kind::Box : Kind::Vector))
        return no;
      items.assign(fields_of(value).begin(), fields_of(value).end());
      break;
    case ContractShape::Table:
    case ContractShape::Set:
      if (!(contract.shape == ContractShape::Set ? is_set(value) : is_table(value))) return no;
      for (const TableEntry& entry : Table(value).entries(context)) {
        items.push_back(entry.key);
        if (is_table(value)) items.push_back(entry.value);
      }
  }
  const bool is_exact =
      contract.shape == ContractShape::List || contract.shape == ContractShape::Vector;
  if ((is_exact || parts.empty()) && items.size() != parts.size()) return no;

  context.charge(items.size());
  ListBuilder obligations(context.heap);
  for (std::size_t i = 0; i < items.size(); ++i) {
    obligations.add(make_pair(context.heap, parts[i % parts.size()], items[i]));
  }
  return obligations.finish();
}

Request test_next(Activation& frame) {
  const Value left = frame[TestSlot::Obligations];
  const auto shape = static_cast<ContractShape>(frame[TestSlot::Shape].as_fixnum());
  if (!left.is_pair())
    return Activation::finish(Value::boolean(left.is_null() && shape != ContractShape::Any));
  frame[TestSlot::Obligations] = left.cdr();
  const Value contract = left.car().car();
  if (is_function(contract)) return frame.call(contract, {left.car().cdr()});
  return frame.call(contract_builtin("%satisfies"), {contract, left.car().cdr()});
}

Request resume_test(Activation& frame, Value holds) {
  const auto shape = static_cast<ContractShape>(frame[TestSlot::Shape].as_fixnum());
  const bool wants_all = shape != ContractShape::Any && shape != ContractShape::None;
  if (holds.is_false() != wants_all) return test_next(frame);
  return Activation::finish(Value::boolean(shape == ContractShape::Any));
}

std::optional<Combination> checked_combination(Context& context, Value shape, Value parts) {
  constexpr auto last = static_cast<std::int64_t>(ContractShape::Comparison);
  if (!shape.is_fixnum() || shape.as_fixnum() < 0 || shape.as_fixnum() > last ||
      !list_length(context, parts)) {
    return std::nullopt;
  }
  Combination contract = {static_cast<ContractShape>(shape.as_fixnum()), {}};
  for (const Value part : ProperList(parts)) contract.parts.push_back(part);
  const auto is_list = [&](Value part) { return list_length(context, part).has_value(); };
  const bool is_sound =
      contract.shape == ContractShape::Arrow
          ? contract.parts.size() == 5 &&
                std::all_of(contract.parts.begin(), contract.parts.end() - 1, is_list)
          : contract.shape != ContractShape::Comparison || contract.parts.size() == 2;
  return is_sound ? std::optional(std::move(contract)) : std::nullopt;
}

}  // namespace

bool Contract::accepts(Value value) {
  if (is_function(value)) return accepts_arguments(value, 1);
  if (is_structure(value)) return is_regexp(value);
  return !value.is_pair() && !has_kind(value, Kind::Vector) && !has_kind(value, Kind::Box);
}

std::optional<Combination> combination_of(Context& context, Value contract) {
  if (!is_combination(contract)) return std::nullopt;
  return checked_combination(context, field_of(contract, Field::Shape),
                             field_of(contract, Field::Parts));
}

Value make_combination(Context& context, ContractShape shape, std::string_view name,
                       std::span<const Value> parts) {
  context.charge(parts.size() + name.size() / 16);
  return make_object(
      context.heap, Kind::Bound,
      {contract_builtin("%combination"), Value::fixnum(static_cast<std::int64_t>(shape)),
       make_text(context.heap, name.substr(0, limits::shown_value)),
       make_list(context.heap, parts)});
}

std::string contract_name(Context& context, Value contract) {
  if (is_combination(contract) && is_text(field_of(contract, Field::Name))) {
    return text_to_utf8(field_of(contract, Field::Name));
  }
  if (contract.is_symbol()) return "(quote " + std::string(context.symbols.name(contract)) + ")";
  if (!is_function(contract)) return show(context, contract);
  return function_name(contract).empty() ? "???" : std::string(function_name(contract));
}

void define_contract_predicates(LibraryBuilder& library) {
  library.define_higher_order(
      "%combination", "Whether a value passes a combination, as far as can be seen at once.",
      [](Activation& frame, Value shape, Value /*name*/, Value parts, Value value) {
        const std::optional<Combination> contract =
            checked_combination(frame.context, shape, parts);
        if (!contract) reject(frame.context, "contract", "contract?", parts);
        if (contract->shape == ContractShape::Comparison && is_number(value)) {
          return frame.tail_call(contract->parts[0], {value, contract->parts[1]});
        }
        frame[TestSlot::Shape] = shape;
        frame[TestSlot::Obligations] = obligations_of(frame.context, *contract, value);
        return test_next(frame);
      },
      resume_test);
  library.define_higher_order(
      "contract-first-order-passes? %satisfies",
      "Whether a value passes a contract, as far as can be seen at once.",
      [](Activation& frame, Contract contract, Value value) {
        if (is_function(contract)) return frame.tail_call(contract, {value});
        if (is_regexp(contract) && is_text(value)) {
          return frame.tail_call(contract_builtin("regexp-match?"), {contract, value});
        }
        const bool are_numbers = is_number(contract) && is_number(value);
        return frame.tail_call(
            Library::instance().get(Vocabulary::Scheme, are_numbers ? "=" : "equal?").value(),
            {contract, value});
      });
}

}  // namespace pupil
