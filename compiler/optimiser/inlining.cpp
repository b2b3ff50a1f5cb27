#include "compiler/optimiser/inlining.h"

#include <algorithm>

#include "compiler/analysis/known_functions.h"
#include "compiler/analysis/shapes.h"
#include "compiler/analysis/walk.h"

namespace pupil::core {
namespace {

// In nodes. A call costs about as much as a body of this size.
constexpr int largest_inlined = 24;
constexpr int largest_unrolled = 32;
constexpr int largest_loop = 40;

// A look at a function's body, which gives up once that is larger than it may be.
class Survey {
 public:
  Survey(Lambda& function, int largest)
      : function_(function), room_(largest - static_cast<int>(function.parameters.size() / 4)) {
    visit(*function.body);
  }

  bool is_copyable() const { return room_ >= 0; }
  int self_references() const { return self_references_; }
  // Calls of itself that are arguments of one call, at most.
  int branches() const { return branches_; }

 private:
  void visit(Expression& expression) {
    if (--room_ < 0) return;
    // Each copy of a quoted list or a text would be another object.
    const bool has_identity = expression.node == Node::Constant &&
                              !is_immediate_constant(expression) &&
                              literal(expression, Syntax::Kind::Float) == nullptr;
    if (has_identity || expression.node == Node::Lambda) room_ = -1;
    if (names(expression, function_)) ++self_references_;
    int branches = 0;
    for_each_child(expression, [&](Expression* child) {
      visit(*child);
      const auto* call = child->as<Call>();
      if (call != nullptr && names(*call->function, function_)) ++branches;
    });
    if (expression.node == Node::Call) branches_ = std::max(branches_, branches);
  }

  const Lambda& function_;
  int room_;
  int self_references_ = 0;
  int branches_ = 0;
};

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

void redirect(Builder& build, Expression*& expression, const Lambda& from, Variable* to) {
  if (names(*expression, from)) expression = build.reference(*expression->source, to);
  for_each_child(*expression, [&](Expression*& child) { redirect(build, child, from, to); });
}

}  // namespace

bool is_worth_inlining(Lambda& function) {
  const Survey survey(function, largest_inlined);
  return survey.is_copyable() && survey.self_references() == 0;
}

bool is_worth_unrolling(Lambda& function) {
  const Survey survey(function, largest_unrolled);
  return survey.is_copyable() && survey.branches() >= 2;
}

bool is_small_loop(Lambda& function) {
  const Survey survey(function, largest_loop);
  return survey.is_copyable() && survey.self_references() > 0 &&
         survey.self_references() == static_cast<int>(count_tail_calls(function.body, function));
}

Expression* inline_loop(Arena& arena, Builder& build, const Lambda& function, const Call& call) {
  Variable* self = build.variable(function.name);
  self->known = &copy_function(arena, function);
  redirect(build, self->known->body, function, self);
  return build.loop(*call.source, self, self->known, call.arguments);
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
