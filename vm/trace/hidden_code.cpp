// The step of a form such as `match`, whose meaning is code that no program wrote. That code runs
// unseen until it comes to a part of the program in tail position, such as the body of the chosen
// clause, which takes the form's place. If it comes to none, the form becomes its value.
#include "vm/trace/reducer.h"

namespace pupil::trace {
namespace {

// After so many calls the rest of a loop runs at full speed.
constexpr int most_followed_calls = 1000;

}  // namespace

void Reducer::contract_opaque(Term& term) {
  const Node& node = *term.node;
  const Mutation mutation = mutations_.of_code(*term.frame->code.unit, node);
  if (term.parts.empty() && (mutation != Mutation::None || !node[0].is_hidden())) {
    explain(mutation, "this form");
    return run_to_result(term, node.enter);
  }
  term.node = &node[0];
  if (!term.parts.empty()) {
    proceed(term, 0);
    term.node = &term.node->last();
    term.parts.clear();
  }
  skip_hidden_code(term);
}

// The term is about to enter its node.
void Reducer::skip_hidden_code(Term& term) {
  for (int calls = 0; term.node->is_hidden();) {
    const Node& node = *term.node;
    if (node.shape == Shape::Derived || node.shape == Shape::Opaque) {
      term.node = &node[0];
    } else if (node.shape != Shape::Call) {
      if (!run_to_tail(term)) return;
    } else if (++calls > most_followed_calls) {
      return run_to_result(term, node.enter);
    } else if (!follow_hidden_call(term)) {
      return;
    }
  }
  term = start(term.frame, *term.node);
}

// Moves the term into the callee if that is hidden code too. Otherwise it gets the call's result.
bool Reducer::follow_hidden_call(Term& term) {
  const Node& node = *term.node;
  for (std::uint32_t offset = node.enter; offset != node.ready;) {
    offset = run_unseen(term, offset).offset;
  }
  std::vector<Value> call;
  call.reserve(node.children.size());
  for (const Node* operand : node.children) call.push_back(term.frame->at(operand->result));
  if (enter_hidden_function(term, call)) return true;
  run_to_result(term, node.ready);
  return false;
}

bool Reducer::enter_hidden_function(Term& term, std::span<const Value> call) {
  const Code code = executor_.code_of(call[0]);
  if (!code || !code.lambda()[0].is_hidden() || !can_call(call[0], call.size() - 1) ||
      hiding_.is_closed(call[0]) || mutations_.of_call(call[0]) != Mutation::None) {
    return false;
  }
  term.frame = executor_.enter(code, call.subspan(1), captures_of(call[0]));
  term.kind = Term::Kind::Source;
  term.node = &code.lambda()[0];
  term.parts.clear();
  return true;
}

}  // namespace pupil::trace
