#pragma once

#include "compiler/core.h"

namespace pupil::core {

// Calls `visit` on each sub-expression, in the order of evaluation. It gets a reference to the
// parent's pointer, so it may put another expression there.
template <typename Visit>
void for_each_child(Expression& parent, Visit visit) {
  switch (parent.node) {
    case Node::Constant:
    case Node::BuiltinRef:
    case Node::LocalRef:
    case Node::GlobalRef: return;
    case Node::SetLocal: return visit(static_cast<SetLocal&>(parent).value);
    case Node::SetGlobal: return visit(static_cast<SetGlobal&>(parent).value);
    case Node::Lambda: return visit(static_cast<Lambda&>(parent).body);
    case Node::Derived: return visit(static_cast<Derived&>(parent).meaning);
    case Node::Conditional: {
      auto& conditional = static_cast<Conditional&>(parent);
      for (Clause& clause : conditional.clauses) {
        visit(clause.test);
        if (clause.result != nullptr) visit(clause.result);
      }
      if (conditional.otherwise != nullptr) visit(conditional.otherwise);
      return;
    }
    case Node::Logical:
      for (Expression*& operand : static_cast<Logical&>(parent).operands) visit(operand);
      return;
    case Node::Call:
      visit(static_cast<Call&>(parent).function);
      for (Expression*& argument : static_cast<Call&>(parent).arguments) visit(argument);
      return;
    case Node::Sequence:
      for (Expression*& part : static_cast<Sequence&>(parent).expressions) visit(part);
      return;
    case Node::Let:
      for (Binding& binding : static_cast<Let&>(parent).bindings) visit(binding.value);
      return visit(static_cast<Let&>(parent).body);
  }
}

}  // namespace pupil::core
