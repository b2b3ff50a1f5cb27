// The procedures that make contracts.
#include "runtime/builtins/racket/contracts/contract.h"
#include "runtime/print/printer.h"

namespace pupil {
namespace {

std::string names_of_contracts(Context& context, std::span<const Value> parts) {
  std::string names;
  for (const Value part : parts) {
    if (names.size() < limits::shown_value) names += ' ' + contract_name(context, part);
  }
  return names;
}

std::string call_name(const Call& call) {
  return '(' + std::string(call.builtin.name) + names_of_contracts(call.context, call.arguments) +
         ')';
}

Value combine(const Call& call, ContractShape shape) {
  return make_combination(call.context, shape, call_name(call), call.arguments);
}

Value scheme_procedure(std::string_view name) {
  return Library::instance().get(Vocabulary::Scheme, name).value();
}

Value comparison(const Call& call, std::string_view relation, Value bound) {
  const Value parts[] = {scheme_procedure(relation), bound};
  return make_combination(call.context, ContractShape::Comparison, call_name(call), parts);
}

// A bound of #f is none.
Value interval(const Call& call, std::string_view predicate) {
  std::vector<Value> parts = {scheme_procedure(predicate)};
  for (std::size_t i = 0; i < 2; ++i) {
    if (call.arguments[i].is_false()) continue;
    if (!is_number(call.arguments[i])) call.reject(i, "real?");
    parts.push_back(comparison(call, i == 0 ? ">=" : "<=", call.arguments[i]));
  }
  return make_combination(call.context, ContractShape::All, call_name(call), parts);
}

void define_logical_contracts(LibraryBuilder& library) {
  library.define_constant("any/c", "Any value.", [](Context& context) {
    return make_combination(context, ContractShape::All, "any/c", {});
  });
  library.define_constant("none/c", "No value.", [](Context& context) {
    return make_combination(context, ContractShape::Any, "none/c", {});
  });
  library.define_constant("false/c", "Only `#f`.", [] { return Value::boolean(false); });
  library.define(
      "and/c", "What passes each contract, in turn.",
      [](const Call& call, Rest<Contract>) { return combine(call, ContractShape::All); });
  library.define(
      "or/c first-or/c one-of/c symbols", "What passes one of the contracts.",
      [](const Call& call, Rest<Contract>) { return combine(call, ContractShape::Any); });
  library.define("not/c", "What fails the contract.",
                 [](const Call& call, Contract) { return combine(call, ContractShape::None); });
  library.define(
      "flat-named-contract", "A contract under another name.",
      [](Context& context, Value name, Contract contract) {
        const std::string text =
            name.is_symbol() ? std::string(context.symbols.name(name)) : show(context, name);
        return make_combination(context, ContractShape::All, text, std::span(&contract.value, 1));
      });
  library.define("flat-contract", "A predicate as a contract.",
                 [](Contract contract) { return contract.value; });
  library.define("contract?", "Whether a value can serve as a contract.",
                 [](Value value) { return Contract::accepts(value); });
}

void define_number_contracts(LibraryBuilder& library) {
  library.define("</c >/c <=/c >=/c =/c", "A number that compares so with this one.",
                 [](const Call& call, Number bound) {
                   const std::string_view name = call.builtin.name;
                   return comparison(call, name.substr(0, name.find('/')), bound);
                 });
  library.define("between/c real-in", "A number from the first to the second.",
                 [](const Call& call, Number, Number) { return interval(call, "real?"); });
  library.define("integer-in", "An exact integer from the first to the second; either may be `#f`.",
                 [](const Call& call, Value, Value) { return interval(call, "exact-integer?"); });
  library.define("natural-number/c", "Whether a value is a natural number.",
                 [](Value value) { return is_natural(value); });
}

void define_data_contracts(LibraryBuilder& library) {
  library.define("listof", "A list of such elements.",
                 [](const Call& call, Contract) { return combine(call, ContractShape::ListOf); });
  library.define(
      "non-empty-listof", "A list of at least one such element.",
      [](const Call& call, Contract) { return combine(call, ContractShape::NonEmptyListOf); });
  library.define(
      "list/c", "A list with one element for each contract.",
      [](const Call& call, Rest<Contract>) { return combine(call, ContractShape::List); });
  library.define("cons/c", "A pair of two such values.", [](const Call& call, Contract, Contract) {
    return combine(call, ContractShape::Pair);
  });
  library.define("vectorof", "A vector of such elements.",
                 [](const Call& call, Contract) { return combine(call, ContractShape::VectorOf); });
  library.define(
      "vector/c", "A vector with one element for each contract.",
      [](const Call& call, Rest<Contract>) { return combine(call, ContractShape::Vector); });
  library.define("box/c", "A box of such a value.",
                 [](const Call& call, Contract) { return combine(call, ContractShape::Box); });
  library.define(
      "hash/c", "A table of such keys and values.",
      [](const Call& call, Contract, Contract) { return combine(call, ContractShape::Table); });
  library.define("set/c", "A set of such elements.",
                 [](const Call& call, Contract) { return combine(call, ContractShape::Set); });
}

Value make_arrow(const Call& call) {
  std::vector<Value> shown;
  for (const Value list : call.arguments.first(4)) {
    for (const Value contract : ProperList(list)) {
      if (!Contract::accepts(contract)) reject(call.context, "->", "contract?", contract);
      shown.push_back(contract);
    }
  }
  const std::string name = "(->" + names_of_contracts(call.context, shown) +
                           (call.arguments[4].is_false() ? " any)" : ")");
  return make_combination(call.context, ContractShape::Arrow, name, call.arguments);
}

}  // namespace

void define_contracts(LibraryBuilder& library) {
  library.section(Vocabulary::Racket, "Contracts");
  define_logical_contracts(library);
  define_number_contracts(library);
  define_data_contracts(library);
  library.define("%arrow", "The contract of a procedure.",
                 [](const Call& call, ProperList, ProperList, ProperList, ProperList, Boolean) {
                   return make_arrow(call);
                 });
  define_contract_predicates(library);
  define_contract_guards(library);
}

}  // namespace pupil
