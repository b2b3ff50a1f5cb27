#include "vm/trace/mutation.h"

#include <algorithm>
#include <unordered_set>

#include "runtime/builtins/library.h"

namespace pupil::trace {
namespace {

bool is_mutator(Value value) {
  if (!value.is_builtin()) return false;
  const Builtin& builtin = builtin_of(value);
  return builtin.has_effects && builtin.name.ends_with('!');
}

bool any_assigned(const Tables& tables, const std::vector<std::uint32_t>& variables) {
  return std::any_of(variables.begin(), variables.end(), [&](std::uint32_t variable) {
    return variable != none && tables.variables[variable].assigned;
  });
}

}  // namespace

Mutation MutationFinder::of_call(Value function) {
  const Code code = executor_.code_of(function);
  if (!code) return is_mutator(function) ? Mutation::Data : Mutation::None;
  return has_state(code) ? Mutation::Variable : of_code(*code.unit, code.lambda());
}

Mutation MutationFinder::of_code(const TracedUnit& unit, const Node& node) {
  const auto [entry, is_new] = known_.try_emplace(&node, Mutation::None);
  if (is_new) {
    if (std::any_of(&node, node.end, [](const Node& n) { return n.shape == Shape::Assign; })) {
      entry->second = Mutation::Variable;
    } else if (changes_data(unit, node)) {
      entry->second = Mutation::Data;
    }
  }
  return entry->second;
}

bool MutationFinder::changes_data(const TracedUnit& unit, const Node& node) {
  Machine& machine = executor_.machine();
  std::vector<std::pair<const TracedUnit*, const Node*>> waiting = {{&unit, &node}};
  std::unordered_set<const Twin*> seen;
  while (!waiting.empty()) {
    const auto [owner, root] = waiting.back();
    waiting.pop_back();
    for (const Node* part = root; part != root->end; ++part) {
      if (part->shape != Shape::Constant && part->shape != Shape::Global) continue;
      const Value value = part->shape == Shape::Constant
                              ? machine.constant(*owner->unit, part->operand)
                              : machine.global(*owner->unit, part->operand);
      if (is_mutator(value)) return true;
      const Code code = executor_.code_of(value);
      if (code && seen.insert(code.twin).second) waiting.emplace_back(code.unit, &code.lambda());
    }
  }
  return false;
}

bool has_state(Code code) { return any_assigned(code.tables(), code.twin->captures); }

bool binds_assigned_variable(const Tables& tables, const Node& node) {
  return any_assigned(tables, node.variables);
}

}  // namespace pupil::trace
