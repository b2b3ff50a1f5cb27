#include "compiler/optimiser/simplifier.h"

#include <utility>

#include "compiler/analysis/known_functions.h"
#include "compiler/analysis/shapes.h"
#include "compiler/analysis/walk.h"
#include "compiler/optimiser/folding.h"
#include "compiler/optimiser/inlining.h"
#include "compiler/optimiser/known_calls.h"
#include "compiler/optimiser/list_loops.h"
#include "compiler/optimiser/received_values.h"

namespace pupil::core {
namespace {

class Simplifier {
 public:
  explicit Simplifier(Compilation& compilation)
      : arena_(compilation.arena),
        build_(compilation.build),
        inlines_(compilation.options.inline_functions) {}

  void simplify_function(Lambda& lambda, std::uint32_t moment, bool is_local = false) {
    if (lambda.progress != Lambda::Progress::Untouched) return;
    lambda.progress = Lambda::Progress::Started;
    const Current outer = std::exchange(current_, {&lambda, moment, is_local});
    lambda.body = simplified(lambda.body);
    if (inlines_ && current_.self_calls > 1 && is_worth_unrolling(lambda)) unroll(lambda);
    if (current_.has_general_loops) write_general_loops(lambda);
    current_ = outer;
    lambda.progress = Lambda::Progress::Simplified;
  }

 private:
  // Bounds the code that one call can grow into, and how far ahead the simplifier looks.
  static constexpr int deepest_inlining = 4;

  // The function being simplified.
  struct Current {
    Lambda* function = nullptr;
    std::uint32_t moment = 0;
    bool is_local = false;
    int self_calls = 0;
    Lambda* unrolled = nullptr;  // a copy of it, for its calls of itself to inline
    bool has_general_loops = false;
    bool writes_general_loops = false;
  };

  // No function that has a loop is copied, so one that is worth copying keeps its built-ins.
  void write_general_loops(Lambda& lambda) {
    if (is_worth_inlining(lambda) || is_small_loop(lambda)) return;
    current_.unrolled = nullptr;
    current_.writes_general_loops = true;
    lambda.body = simplified(lambda.body);
  }

  void unroll(Lambda& lambda) {
    current_.unrolled = &copy_function(arena_, lambda);
    lambda.body = simplified(lambda.body);
  }

  Expression* simplified(Expression* expression) {
    switch (expression->node) {
      case Node::Constant:
      case Node::BuiltinRef:
      case Node::GlobalRef: return expression;
      case Node::LocalRef: {
        Expression* replacement = static_cast<LocalRef*>(expression)->variable->replacement;
        return replacement == nullptr ? expression : copy_node(arena_, *replacement);
      }
      case Node::Derived: return simplified(static_cast<Derived*>(expression)->meaning);
      case Node::Lambda:
        simplify_function(*static_cast<Lambda*>(expression), current_.moment, true);
        break;
      case Node::Call: return simplified_call(*static_cast<Call*>(expression));
      case Node::Let: return simplified_let(*static_cast<Let*>(expression), false);
      default:
        for_each_child(*expression, [this](Expression*& child) { child = simplified(child); });
    }
    auto* conditional = expression->as<Conditional>();
    return conditional != nullptr ? fold_conditional(build_, *conditional) : expression;
  }

  Expression* simplified_call(Call& call) {
    if (call.function->node != Node::Lambda) call.function = simplified(call.function);
    if (Expression* opened = inlines_ ? opened_builtin(call) : nullptr) return simplified(opened);
    for (Expression*& argument : call.arguments) argument = simplified(argument);
    if (const Lambda* callee = known_function(*call.function, current_.moment)) {
      if (inlines_ && open_primitive(arena_, *callee, call)) return &call;
      add_absent_arguments(arena_, build_, *callee, call);
    }

    if (auto* lambda = call.function->as<Lambda>()) {
      if (takes(*lambda, call.arguments.size())) return applied(*lambda, call);
      simplify_function(*lambda, current_.moment);
    } else if (Lambda* callee = inlinable_callee(call)) {
      ++inlining_depth_;
      Expression* result = applied(copy_function(arena_, *callee), call);
      --inlining_depth_;
      return result;
    } else if (const Lambda* loop = inlinable_loop(call)) {
      return inline_loop(arena_, build_, *loop, call);
    }
    return fold_call(build_, call);
  }

  // The code that a call of a higher-order built-in stands for, if it can be written out.
  Expression* opened_builtin(Call& call) {
    const ListLoop loop = list_loop_for(call, current_.moment);
    if (loop == ListLoop::None) return as_received_values(arena_, build_, call);
    if (loop == ListLoop::Simple || current_.writes_general_loops) {
      return write_list_loop(arena_, build_, call, current_.moment);
    }
    current_.has_general_loops = true;
    return nullptr;
  }

  Lambda* inlinable_callee(const Call& call) {
    Lambda* callee = known_function(*call.function, current_.moment);
    if (!inlines_ || callee == nullptr || !takes(*callee, call.arguments.size()) ||
        inlining_depth_ == deepest_inlining) {
      return nullptr;
    }
    if (callee == current_.function) {
      ++current_.self_calls;
      return inlining_depth_ == 0 ? current_.unrolled : nullptr;
    }
    // A helper is often defined after its caller.
    if (callee->progress == Lambda::Progress::Untouched && is_worth_inlining(*callee)) {
      ++inlining_depth_;
      simplify_function(*callee, call.function->as<GlobalRef>()->global->ready_from);
      --inlining_depth_;
    }
    const bool fits =
        callee->progress == Lambda::Progress::Simplified && is_worth_inlining(*callee);
    return fits ? callee : nullptr;
  }

  // The copy pays for its size only where the call is repeated, as it mostly is in a local
  // function.
  const Lambda* inlinable_loop(const Call& call) const {
    if (!inlines_ || !current_.is_local || call.function->node != Node::GlobalRef) return nullptr;
    Lambda* callee = known_function(*call.function, current_.moment);
    const bool fits = callee != nullptr && takes(*callee, call.arguments.size()) &&
                      callee->progress == Lambda::Progress::Simplified && is_small_loop(*callee);
    return fits ? callee : nullptr;
  }

  // The call of a lambda that nothing else refers to, as a Let.
  Expression* applied(const Lambda& lambda, const Call& call) {
    auto* let = build_.make<Let>(*call.source);
    let->bindings = arena_.array<Binding>(call.arguments.size());
    for (std::size_t i = 0; i < let->bindings.size(); ++i) {
      let->bindings[i] = {lambda.parameters[i], call.arguments[i]};
    }
    let->body = lambda.body;
    return simplified_let(*let, true);
  }

  Expression* simplified_let(Let& let, bool values_are_simplified) {
    std::size_t kept = 0;
    for (Binding binding : let.bindings) {
      if (!values_are_simplified) binding.value = simplified(binding.value);
      Variable* variable = binding.variable;
      if (variable != nullptr && !variable->boxed) {
        variable->known = binding.value->as<Lambda>();
        if (is_renaming(*binding.value)) variable->replacement = binding.value;
        if (variable->replacement != nullptr && !variable->shown) continue;
      }
      let.bindings[kept++] = binding;
    }
    let.bindings = let.bindings.first(kept);
    let.body = simplified(let.body);
    return kept == 0 ? let.body : &let;
  }

  // Whether evaluating this again, later, is cheap and gives the very same value.
  bool is_renaming(const Expression& value) const {
    if (const auto* local = value.as<LocalRef>()) return !local->variable->boxed;
    if (const auto* builtin = value.as<BuiltinRef>()) return !builtin->builtin->is_constant;
    return is_immediate_constant(value) || known_function(value, current_.moment) != nullptr;
  }

  Arena& arena_;
  Builder& build_;
  bool inlines_;
  Current current_;
  int inlining_depth_ = 0;
};

}  // namespace

void simplify(Compilation& compilation) {
  Simplifier simplifier(compilation);
  for (const Form& form : compilation.module.forms) {
    for (Lambda* function : form.functions) {
      simplifier.simplify_function(*function, moment_of(compilation.module, form));
    }
  }
}

}  // namespace pupil::core
