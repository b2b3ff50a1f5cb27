// Takes a term from one step to the next, by running twins.
//
// A term is ready when it is no literal and all its started parts are. A step contracts every ready
// term in CSC104, and the leftmost in the Schemes. To contract a term is to hand its parts' values
// to its twin and to see where the twin stops next: at a branch that it chose, or with a value.
// Each part has its own registers, or its own frame, so siblings take turns without disturbing one
// another.
//
// reducer.cpp walks terms, form_rules.cpp contracts the special forms, call_rules.cpp contracts
// calls, rewrite_rules.cpp those of higher-order built-ins, hidden_code.cpp forms such as `match`,
// and sequence_rules.cpp `list-of` and `accumulate`.
#pragma once

#include <optional>
#include <string>

#include "vm/trace/builtin_rules.h"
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
  void settle_definitions(Term& term);
  void settle_operands(Term& term);
  bool constructs(Value function, std::size_t count) const;
  bool is_literal_call(const Term& term) const;
  void advance(Term& term);
  void mark_ready(Term& term) const;
  Term result(Value value);

  // form_rules.cpp
  void contract(Term& term);
  void contract_conditional(Term& term);
  void skip_conditions(Term& term);
  bool run_to_tail(Term& term);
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
  void explain_call(std::span<const Value> call);
  Term substitute(Value function, std::span<const Value> arguments);
  Term application(std::span<const Value> call);
  Term list_of_terms(std::vector<Term> elements);
  std::uint32_t deliver_operands(Term& term);
  FramePointer enter_rule(std::uint32_t rule, std::span<const Value> arguments);
  Value builtin_named(std::string_view name) const;

  // rewrite_rules.cpp
  bool rewrite_call(Term& term, std::span<const Value> call);
  std::optional<Term> rewrite_builtin(Term& term, std::span<const Value> call);
  std::optional<Term> rewrite_map(Value function, std::span<const Value> lists);
  std::optional<Term> rewrite_cross(Value function, Value firsts, Value seconds);
  std::optional<Term> rewrite_build_list(Value count, Value function);
  std::optional<Term> rewrite_repeats(Value function, Value seed, Value count);
  std::optional<Term> rewrite_fold(BuiltinRule rule, Value function, Value base, Value list);
  std::optional<Term> rewrite_pipe(std::span<const Value> call);
  std::optional<Term> rewrite_made_function(Value function, std::span<const Value> arguments);
  std::optional<Term> rewrite_apply(std::span<const Value> arguments);
  std::optional<Term> rewrite_call_with_values(Term& term);
  std::optional<Term> rewrite_filter(Value filter, Value predicate, Value list);
  std::optional<Term> list_of_calls(std::vector<Term> calls);
  Term applied_to(std::span<const Value> start_of_call, Term last_argument);
  void settle_applications(Term& term);

  // hidden_code.cpp
  void contract_opaque(Term& term);
  void skip_hidden_code(Term& term);
  bool follow_hidden_call(Term& term);
  bool enter_hidden_function(Term& term, std::span<const Value> call);

  // sequence_rules.cpp
  void contract_list_of(Term& term);
  Term sifting(Value condition, Value list);
  void contract_accumulate(Term& term);
  std::optional<Value> try_builtin(Value builtin, std::span<const Value> arguments);
  std::optional<Value> sequence_as_list(Value sequence);

  Executor& executor_;
  Machine& machine_;
  const TracedUnit& unit_;
  const FunctionNames& names_;
  const Hiding& hiding_;
  const LanguageRecord& language_;
  BuiltinRules rules_;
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
