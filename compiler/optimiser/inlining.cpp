#include "compiler/optimiser/inlining.h"

#include <limits>

#include "compiler/analysis/known_functions.h"
#include "compiler/analysis/shapes.h"
#include "compiler/analysis/walk.h"

namespace pupil::core {
namespace {

// In nodes. A call costs about as much as a body of this size.
constexpr int largest_inlined = 24;

// Takes the expression's size from `budget`, or all of it if the expression rules inlining out.
void measure(Expression& expression, const Lambda& function, int& budget) {
  if (--budget < 0) return;
  // Each copy of a quoted list or a text would be another object.
  const bool has_identity = expression.node == Node::Constant &&
                            !is_immediate_constant(expression) &&
                            literal(expression, Syntax::Kind::Float) == nullptr;
  const bool is_self =
      known_function(expression, std::numeric_limits<std::uint32_t>::max()) == &function;
  if (has_identity || is_self || expression.node == Node::Lambda) budget = -1;
  for_each_child(expression, [&](Expression* child) { measure(*child, function, budget); });
}

template <typename Type>
Type* copy_as(Arena& arena, const Expression& node) {
  return arena.make<Type>(static_cast<const Type&>(node));
}

template <typename Item>
void unshare(Arena& arena, std::span<Item>& items) {
  items = arena.copy(items.data(), items.size());
}

class Copier {
 public:
  explicit Copier(Arena& arena) : arena_(arena) {}

  void rebind(Variable*& variable) {
    if (variable == nullptr) return;
    auto* fresh = arena_.make<Variable>(*variable);
    fresh->replacement = nullptr;
    renamings_ = arena_.make<Renaming>(variable, fresh, renamings_);
    variable = fresh;
  }

  Expression* copy(const Expression& original) {
    Expression* node = copy_node(arena_, original);
    if (auto* reference = node->as<LocalRef>()) rename(reference->variable);
    if (auto* assignment = node->as<SetLocal>()) rename(assignment->variable);
    if (auto* let = node->as<Let>()) {
      for (Binding& binding : let->bindings) rebind(binding.variable);
    }
    for_each_child(*node, [this](Expression*& child) { child = copy(*child); });
    return node;
  }

 private:
  struct Renaming {
    const Variable* from;
    Variable* to;
    const Renaming* earlier;
  };

  void rename(Variable*& variable) const {
    for (const Renaming* entry = renamings_; entry != nullptr; entry = entry->earlier) {
      if (entry->from == variable) variable = entry->to;
    }
  }

  Arena& arena_;
  const Renaming* renamings_ = nullptr;
};

}  // namespace

bool is_worth_inlining(Lambda& function) {
  int budget = largest_inlined - static_cast<int>(function.parameters.size() / 4);
  measure(*function.body, function, budget);
  return budget >= 0;
}

Lambda& copy_function(Arena& arena, const Lambda& function) {
  Copier copier(arena);
  auto* copy = copy_as<Lambda>(arena, function);
  unshare(arena, copy->parameters);
  for (Variable*& parameter : copy->parameters) copier.rebind(parameter);
  copy->body = copier.copy(*function.body);
  return *copy;
}

Expression* copy_node(Arena& arena, const Expression& node) {
  const auto with_own = [&]<typename Type, typename Item>(std::span<Item> Type::*items) {
    auto* copy = copy_as<Type>(arena, node);
    unshare(arena, copy->*items);
    return copy;
  };
  switch (node.node) {
    case Node::Constant: return copy_as<Constant>(arena, node);
    case Node::BuiltinRef: return copy_as<BuiltinRef>(arena, node);
    case Node::LocalRef: return copy_as<LocalRef>(arena, node);
    case Node::GlobalRef: return copy_as<GlobalRef>(arena, node);
    case Node::SetLocal: return copy_as<SetLocal>(arena, node);
    case Node::SetGlobal: return copy_as<SetGlobal>(arena, node);
    case Node::Derived: return copy_as<Derived>(arena, node);
    case Node::Lambda: return with_own(&Lambda::parameters);
    case Node::Conditional: return with_own(&Conditional::clauses);
    case Node::Logical: return with_own(&Logical::operands);
    case Node::Call: return with_own(&Call::arguments);
    case Node::Sequence: return with_own(&Sequence::expressions);
    case Node::Let: return with_own(&Let::bindings);
  }
  return nullptr;
}

}  // namespace pupil::core
