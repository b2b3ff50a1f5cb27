// The steps of the special forms.
#include <algorithm>

#include "vm/trace/reducer.h"

namespace pupil::trace {
namespace {

// The index of the child that the twin is about to enter. Twins only move forward.
std::size_t child_entered(const Term& term, const Stop& stop) {
  const std::vector<const Node*>& children = term.node->children;
  const auto found = std::find(children.begin() + term.position + 1, children.end(), stop.node);
  if (found == children.end()) reject_twin();
  return static_cast<std::size_t>(found - children.begin());
}

bool is_result(const Node& conditional, std::size_t child) {
  return child % 2 == 1 || child + 1 == conditional.children.size();
}

bool is_tail(const Node& node, std::size_t child) {
  if (is_conditional(node.shape)) return is_result(node, child);
  return (is_let(node.shape) || node.shape == Shape::Begin || node.shape == Shape::Body) &&
         child + 1 == node.children.size();
}

}  // namespace

// Whether a form has no parts to step, or must not step them.
bool Reducer::goes_straight(const Term& term) {
  const Node& node = *term.node;
  const TracedUnit& unit = *term.frame->code.unit;
  if (!is_let(node.shape)) return node.children.empty();
  return binds_assigned_variable(unit.tables, node) ||
         mutations_.of_code(unit, node) == Mutation::Data;
}

void Reducer::contract(Term& term) {
  if (term.resume_at != none) return run_to_result(term, std::exchange(term.resume_at, none));
  if (term.kind == Term::Kind::Application) return contract_call(term);
  const Node& node = *term.node;
  if (!goes_straight(term)) {
    switch (node.shape) {
      case Shape::Call: return contract_call(term);
      case Shape::ListOf: return contract_list_of(term);
      case Shape::Accumulate:
      case Shape::AccumulateSeveral: return contract_accumulate(term);
      case Shape::And:
      case Shape::Or:
      case Shape::Begin:
      case Shape::Body: return contract_series(term);
      case Shape::Derived: term = start(term.frame, node[0]); return;
      case Shape::Opaque: return contract_opaque(term);
      default: break;
    }
    if (is_let(node.shape)) return contract_let(term);
    if (is_conditional(node.shape)) {
      return term.parts.empty() && term.position == 0 ? skip_conditions(term)
                                                      : contract_conditional(term);
    }
    if (node.shape == Shape::Assign) {
      explain(mutations_.of_code(*term.frame->code.unit, node), "this form");
    }
  } else if (is_let(node.shape)) {
    explain(mutations_.of_code(*term.frame->code.unit, node), "this form");
  }
  run_to_result(term, node.enter);
}

void Reducer::contract_conditional(Term& term) {
  const Node& node = *term.node;
  if (is_result(node, term.position)) {  // It has nothing but an `else`.
    term = term.parts.empty() ? start(term.frame, node.last()) : Term(std::move(term.parts[0]));
    return;
  }
  do {
    const Stop stop = proceed(term, 0);
    if (stop.finishes(node)) return run_to_result(term, stop.offset);
    const std::size_t child = child_entered(term, stop);
    if (node[child].is_hidden() && !is_lambda(node[child].shape)) {
      return run_to_result(term, stop.offset);  // No question was true, which is an error.
    }
    if (node.shape == Shape::Cond && child % 2 == 0 && is_result(node, child) &&
        follows_racket_stepper(language_)) {
      term.position = static_cast<std::uint32_t>(child);  // The `else` clause is shown by itself.
      term.parts.clear();
      return;
    }
    if (is_result(node, child)) {
      term = start(term.frame, node[child]);
      return;
    }
    start_parts(term, child, 1);
    if (node.shape != Shape::FlatIf) return;
  } while (term.parts[0].value);
  advance(term.parts[0]);
}

void Reducer::skip_conditions(Term& term) {
  if (run_to_tail(term)) skip_hidden_code(term);
}

// Moves the term to the child whose value will be its own. If there is none, it gets its result.
bool Reducer::run_to_tail(Term& term) {
  const Node& node = *term.node;
  Stop stop = run_unseen(term, node.enter);
  for (; !stop.finishes(node); stop = run_unseen(term, stop.offset)) {
    const auto found = std::find(node.children.begin(), node.children.end(), stop.node);
    if (found != node.children.end() &&
        is_tail(node, static_cast<std::size_t>(found - node.children.begin()))) {
      term.node = stop.node;
      return true;
    }
  }
  run_to_result(term, stop.offset);
  return false;
}

void Reducer::skip_introduced_conditionals(Term& term) {
  while (hiding_.hides_introduction() && term.kind == Term::Kind::Source &&
         is_conditional(term.node->shape)) {
    skip_conditions(term);
  }
}

// `and`, `or` and `begin` drop operands from the front.
void Reducer::contract_series(Term& term) {
  const Node& node = *term.node;
  do {
    const Stop stop = proceed(term, term.parts.size() - 1);
    if (stop.finishes(node)) return run_to_result(term, stop.offset);
    const std::size_t child = child_entered(term, stop);
    // The form stays around its last operand if it still has to check it.
    if (child + 1 == node.children.size() &&
        (!language_.steps.checks_last_operand || (is_tail(node, child) && !language_.has_fun))) {
      term = start(term.frame, node[child]);
      return;
    }
    start_parts(term, child, 1);
  } while (language_.steps.parallel && term.parts[0].value && (*term.parts[0].value).is_boolean());
}

void Reducer::contract_let(Term& term) {
  const Node& node = *term.node;
  if (is_recursive(node.shape)) {
    return run_to_result(term, proceed(term, term.parts.size() - 1).offset);
  }
  for (std::size_t part = 0; part < term.parts.size(); ++part) proceed(term, part);
  const std::size_t next = term.position + term.parts.size();
  if (next < node.variables.size()) {
    start_parts(term, next, 1);
  } else {
    term = start(term.frame, node.last());
  }
}

void Reducer::run_to_result(Term& term, std::uint32_t offset) {
  if (term.node->done == none) reject_twin();
  while (offset != term.node->done) offset = run_unseen(term, offset).offset;
  term = result(term.frame->at(term.node->result));
}

Stop Reducer::proceed(const Term& term, std::size_t part) {
  return executor_.proceed(*term.frame, *term.node, (*term.node)[term.position + part],
                           *term.parts[part].value);
}

// Runs code that may make calls, and so may capture a continuation, whatever else it does.
Stop Reducer::run_unseen(Term& term, std::uint32_t offset) {
  const std::uint64_t captured = machine_.continuations_captured();
  const auto remember_if_captured = [&] {
    if (machine_.continuations_captured() == captured) return;
    rewinder_.remember(root_, term);
    if (!note_.empty()) return;
    note_ = "Substitution cannot show a continuation: this captures one, so here is its result.";
  };
  try {
    const Stop stop = executor_.run(*term.frame, *term.node, offset);
    remember_if_captured();
    return stop;
  } catch (const Jump&) {
    remember_if_captured();
    throw;
  }
}

void Reducer::explain(Mutation mutation, std::string_view culprit) {
  if (mutation == Mutation::None) return;
  note_ = "Substitution cannot show mutation: " + std::string(culprit) +
          (mutation == Mutation::Data ? " changes data in place" : " relies on set!") +
          ", so here is its result.";
}

}  // namespace pupil::trace
