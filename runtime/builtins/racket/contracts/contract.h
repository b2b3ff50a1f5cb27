// A contract is a predicate, a literal, or a combination that a procedure such as `listof` makes.
// A combination is itself a predicate: a built-in bound to its shape, its name and its parts.
//
// Guarding a value takes two steps. The predicate looks at all that can be seen at once. Then each
// procedure that a contract has an arrow for is wrapped, so that its calls are guarded in turn.
#pragma once

#include <string>

#include "runtime/builtins/shared/parameters.h"

namespace pupil {

enum class ContractShape : std::uint8_t {
  // The parts are contracts.
  All,
  Any,
  None,
  ListOf,
  NonEmptyListOf,
  List,
  Pair,
  VectorOf,
  Vector,
  Box,
  Table,
  Set,
  // The parts are the lists of contracts for the required arguments, the optional ones, the rest
  // list and the results, and then whether the results matter.
  Arrow,
  // The parts are a built-in comparison and its second operand.
  Comparison,
};

struct Combination {
  ContractShape shape;
  std::vector<Value> parts;
};

// Nothing, for a predicate or a literal.
std::optional<Combination> combination_of(Context& context, Value contract);
Value make_combination(Context& context, ContractShape shape, std::string_view name,
                       std::span<const Value> parts);
std::string contract_name(Context& context, Value contract);

inline namespace parameter {

struct Contract : Argument {
  using Argument::Argument;
  static constexpr std::string_view description = "contract?";
  static bool accepts(Value value);
};

}  // namespace parameter

inline Value contract_builtin(std::string_view name) {
  return Library::instance().get(Vocabulary::Racket, name).value();
}

void define_contract_predicates(LibraryBuilder& library);
void define_contract_guards(LibraryBuilder& library);
void define_contracts(LibraryBuilder& library);

}  // namespace pupil
