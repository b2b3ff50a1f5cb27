// Takes a term from one step to the next, by running twins.
//
// A term is ready when it is no literal and all its started parts are. A step contracts every ready
// term in CSC104, and the leftmost in the Schemes. To contract a term is to hand its parts' values
// to its twin and to see where the twin stops next: at a branch that it chose, or with a value.
// Each part has its own registers, or its own frame, so siblings take turns without disturbing one
// another.
//
// reducer.cpp walks terms, form_rules.cpp contracts the special forms, call_rules.cpp contracts
// calls, and sequence_rules.cpp contracts `list-of` and `accumulate`.
#pragma once

#include <optional>
#include <string>

#include "vm/trace/function_names.h"
#include "vm/trace/hiding.h"
#include "vm/trace/mutation.h"
#include "vm/trace/rewinder.h"
#include "vm/trace/term.h"

namespace pupil::trace {

class Reducer {
 public:
  // Steps the body of the function that the frame has just entered.
  Reducer(Executor& executor, const FramePointer& frame, const FunctionNames& names,
          const Hiding& hiding);

  const Term& term() const { return root_; }
  // The number of the present step, from 0.
  std::uint32_t step() const { return step_; }
  // What substitution could not show about the way to the present step.
  const std::string& note() const { return note_; }
  // Set once a part of the term has failed. No step follows.
  const std::optional<Error>& error() const { return error_; }

  void show_sifting() { shows_sifting_ = true; }
  void advance();

 private:
  class OpenLet;

  // reducer.cpp
  Term start(const FramePointer& frame, const Node& node);
  void start_parts(Term& term, std::size_t first, std::size_t count);
  Held literal_of(const Frame& frame, const Node& node);
  bool is_open(Value box) const;
  void settle(Term& term);
  bool constructs(Value function, std::size_t count) const;
  bool is_literal_call(const Term& term) const;
  void advance(Term& term);
  void mark_ready(Term& term) const;
  Term result(Value value);

  // form_rules.cpp
  void contract(Term& term);
  void contract_conditional(Term& term);
  void skip_conditions(Term& term);
  void skip_introduced_conditionals(Term& term);
  void contract_series(Term& term);
  void contract_let(Term& term);
  bool goes_straight(const Term& term);
  void run_to_result(Term& term, std::uint32_t offset);
  Stop proceed(const Term& term, std::size_t part);
  Stop run_unseen(Term& term, std::uint32_t offset);
  void explain(Mutation mutation, std::string_view culprit);

  // call_rules.cpp
  void contract_call(Term& term);
  bool rewrite_call(Term& term, std::span<const Value> call);
  bool rewrite_map(Term& term, Value function, std::span<const Value> lists);
  bool rewrite_repeats(Term& term, Value function, Value seed, Value count);
  bool rewrite_apply(Term& term, std::span<const Value> arguments);
  bool rewrite_filter(Term& term, Value predicate, Value list);
  void explain_call(std::span<const Value> call);
  Term substitute(Value function, std::span<const Value> arguments);
  Term application(std::span<const Value> call);
  Term list_of_terms(std::vector<Term> elements);
  std::uint32_t deliver_operands(Term& term);
  FramePointer enter_rule(std::uint32_t rule, std::span<const Value> arguments);
  Value builtin_named(std::string_view name) const;

  // sequence_rules.cpp
  void contract_list_of(Term& term);
  Term sifting(Value condition, Value list);
  void contract_accumulate(Term& term);
  std::optional<Value> try_builtin(std::string_view name, std::span<const Value> arguments);
  std::optional<Value> sequence_as_list(Value sequence);

  Executor& executor_;
  Machine& machine_;
  const TracedUnit& unit_;
  const FunctionNames& names_;
  const Hiding& hiding_;
  const LanguageRecord& language_;
  MutationFinder mutations_;
  Rewinder rewinder_;
  std::vector<const Term*> open_lets_;  // the recursive ones around the term in hand
  bool shows_sifting_ = false;
  std::uint32_t step_ = 0;
  std::string note_;
  std::optional<Error> error_;
  Term root_;
};

}  // namespace pupil::trace
