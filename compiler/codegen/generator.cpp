#include "compiler/codegen/generator.h"

#include "compiler/analysis/shapes.h"

namespace pupil {

using namespace core;

std::int32_t Generator::function_of(Lambda& lambda) {
  if (lambda.function < 0) {
    lambda.function = out_.declare(lambda);
    pending_.push_back(&lambda);
  }
  return lambda.function;
}

void Generator::generate_pending() {
  for (std::size_t i = 0; i < pending_.size(); ++i) generate_function(*pending_[i]);
  pending_.clear();
}

void Generator::generate_function(Lambda& lambda) {
  function_ = &lambda;
  top_ = 0;
  for (Variable* parameter : lambda.parameters) parameter->location = top_++;
  for (Variable* capture : lambda.captures) capture->location = top_++;
  out_.begin(lambda.function);
  start_body(lambda);
  generate(*lambda.body, {Target::Kind::Return});
  out_.end();
}

// Each turn of a loop gets boxes of its own.
void Generator::start_body(Lambda& lambda) {
  lambda.head = out_.bind_new_label().index;
  for (const Variable* parameter : lambda.parameters) {
    if (parameter->boxed) out_.emit(Op::MakeBox, parameter->location, parameter->location);
  }
}

void Generator::generate(Expression& expression, Target target) {
  const Scope scope(top_);
  switch (expression.node) {
    case Node::Constant: return generate_constant(static_cast<Constant&>(expression), target);
    case Node::BuiltinRef:
      return produce(target, Op::LoadConstant,
                     out_.constants().builtin(*static_cast<BuiltinRef&>(expression).builtin));
    case Node::LocalRef: return generate_reference(static_cast<LocalRef&>(expression), target);
    case Node::GlobalRef:
      at(expression);
      return produce(target, Op::GetGlobal,
                     static_cast<std::int32_t>(static_cast<GlobalRef&>(expression).global->index));
    case Node::SetLocal:
    case Node::SetGlobal: return generate_assignment(expression, target);
    case Node::Conditional:
      return generate_conditional(static_cast<Conditional&>(expression), target);
    case Node::Logical: return generate_logical(static_cast<Logical&>(expression), target);
    case Node::Lambda: return generate_closure(static_cast<Lambda&>(expression), target);
    case Node::Call: return generate_call(static_cast<Call&>(expression), target);
    case Node::Let: return generate_let(static_cast<Let&>(expression), target);
    case Node::Derived: return generate(*static_cast<Derived&>(expression).meaning, target);
    case Node::Sequence: {
      const Arguments parts = static_cast<Sequence&>(expression).expressions;
      for (Expression* part : parts.first(parts.size() - 1)) generate(*part, Target::effect());
      return generate(*parts.back(), target);
    }
  }
}

void Generator::generate_constant(const Constant& constant, Target target) {
  if (const Syntax* truth = literal(constant, Syntax::Kind::Boolean)) {
    deliver_boolean(truth->integer != 0, target);
  } else if (target.kind == Target::Kind::Test) {
    out_.emit_jump(Op::Jump, target.yes);
  } else if (target.kind == Target::Kind::Effect) {
    return;
  } else if (const auto number = int_operand(constant)) {
    produce(target, Op::LoadInt, *number);
  } else {
    produce(target, Op::LoadConstant, out_.constants().datum(constant.datum));
  }
}

void Generator::generate_reference(const LocalRef& reference, Target target) {
  const Variable& variable = *reference.variable;
  if (!variable.boxed) return deliver(variable.location, target);
  const Register value = result_register(target);
  out_.emit(Op::GetBox, value, variable.location);
  if (variable.checked) {
    at(reference);
    out_.emit(Op::CheckDefined, value, out_.constants().symbol(variable.name));
  }
  deliver(value, target);
}

void Generator::generate_assignment(Expression& assignment, Target target) {
  if (const auto* local = assignment.as<SetLocal>()) {
    const Register value = operand(*local->value);
    out_.emit(Op::SetBox, local->variable->location, value);
  } else {
    const auto& global = static_cast<SetGlobal&>(assignment);
    const Register value = operand(*global.value);
    at(global);
    out_.emit(global.defines ? Op::DefineGlobal : Op::SetGlobal, value,
              static_cast<std::int32_t>(global.global->index));
  }
  deliver_void(target);
}

void Generator::generate_closure(Lambda& lambda, Target target) {
  const std::span<Variable*> captures = lambda.captures;
  if (captures.empty()) return produce(target, Op::LoadFunction, function_of(lambda));
  // The captures must be in consecutive registers, as they often are already.
  Register first = captures[0]->location;
  for (std::size_t i = 0; i < captures.size(); ++i) {
    if (captures[i]->location != captures[0]->location + static_cast<Register>(i)) first = top_;
  }
  for (std::size_t i = 0; first == top_ && i < captures.size(); ++i) {
    out_.emit(Op::Move, top_ + static_cast<Register>(i), captures[i]->location);
  }
  produce(target, Op::MakeClosure, function_of(lambda), first);
}

void Generator::generate_let(Let& let, Target target) {
  if (Lambda* loop = loop_of(let)) {
    Call* entry = let.body->as<Call>();
    if (entry != nullptr && entry->known == loop) return generate_loop(*loop, *entry, target);
    return generate_join(*loop, *let.body, target);
  }
  for (const Binding& binding : let.bindings) {
    if (!let.recursive || binding.variable == nullptr || !binding.variable->boxed) continue;
    binding.variable->location = top_++;
    out_.emit(Op::LoadConstant, top_, out_.constants().undefined());
    out_.emit(Op::MakeBox, binding.variable->location, top_);
  }
  for (std::size_t i = 0; i < let.bindings.size();) {
    const std::size_t end = let.recursive ? end_of_function_group(let.bindings, i) : i;
    if (end == i) {
      bind(let.bindings[i++], let.recursive);
    } else {
      bind_functions(let.bindings.subspan(i, end - i));
      i = end;
    }
  }
  generate(*let.body, target);
}

// Closures that capture themselves or each other are made first, and mended afterwards.
void Generator::bind_functions(std::span<Binding> group) {
  const auto is_closure_in_register = [](const Binding& binding) {
    return !binding.variable->boxed &&
           static_cast<Lambda*>(binding.value)->strategy == Lambda::Strategy::Closure;
  };
  for (const Binding& binding : group) {
    if (is_closure_in_register(binding)) binding.variable->location = top_++;
  }
  for (const Binding& binding : group) {
    if (is_closure_in_register(binding))
      generate(*binding.value, Target::in(binding.variable->location));
  }
  for (const Binding& binding : group) {
    if (binding.variable->boxed) bind(binding, true);
    if (!is_closure_in_register(binding)) continue;
    const Register closure = binding.variable->location;
    std::int32_t index = 0;
    for (const Variable* capture : static_cast<Lambda*>(binding.value)->captures) {
      if (capture->location >= closure)
        out_.emit(Op::SetCapture, closure, index, capture->location);
      ++index;
    }
  }
}

// With `has_box`, a boxed variable's box has been made already.
void Generator::bind(const Binding& binding, bool has_box) {
  Variable* variable = binding.variable;
  const auto* lambda = binding.value->as<Lambda>();
  if (variable == nullptr) {
    generate(*binding.value, Target::effect());
  } else if (variable->boxed && has_box) {
    const Scope scope(top_);
    out_.emit(Op::SetBox, variable->location, operand(*binding.value));
  } else if (lambda == nullptr || lambda->strategy == Lambda::Strategy::Closure) {
    variable->location = push(*binding.value);
    if (variable->boxed) out_.emit(Op::MakeBox, variable->location, variable->location);
  }
}

// A register that holds the expression's value until the enclosing Scope ends.
Register Generator::operand(Expression& expression) {
  const Variable* variable = plain_variable(expression);
  return variable != nullptr ? variable->location : push(expression);
}

Register Generator::push(Expression& expression) {
  generate(expression, Target::in(top_));
  return top_++;
}

Register Generator::result_register(Target target) const {
  return target.kind == Target::Kind::Register ? target.where : top_;
}

// Emits an instruction whose operand A is its result.
void Generator::produce(Target target, Op op, std::int32_t b, std::int32_t c, Origin origin) {
  const Register result = result_register(target);
  out_.emit(op, result, b, c, origin);
  deliver(result, target);
}

void Generator::deliver(Register value, Target target) {
  switch (target.kind) {
    case Target::Kind::Effect: return;
    case Target::Kind::Return: return out_.emit(Op::Return, value);
    case Target::Kind::Test: return emit_branch(Op::JumpIfTrue, target, value, 0, {});
    case Target::Kind::Register:
      if (value != target.where) out_.emit(Op::Move, target.where, value);
  }
}

void Generator::deliver_void(Target target) { generate_constant(Constant(), target); }

void Generator::deliver_boolean(bool truth, Target target) {
  if (target.kind == Target::Kind::Test) {
    out_.emit_jump(Op::Jump, truth ? target.yes : target.no);
  } else if (target.kind != Target::Kind::Effect) {
    produce(target, Op::LoadConstant, out_.constants().boolean(truth));
  }
}

}  // namespace pupil
