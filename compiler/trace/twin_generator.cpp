// A twin's registers are its inputs, then one for each expression and variable, then the window
// that all its calls share. A twin makes no tail call, since every expression must finish in it.
#include "compiler/trace/twin_generator.h"

#include <algorithm>

namespace pupil {
namespace {

using trace::Event;

Origin origin_of(const Builtin& builtin) { return {.builtin = builtin.index}; }

class TwinGenerator {
 public:
  TwinGenerator(TableBuilder& builder, Assembler& assembler, std::uint32_t twin)
      : builder_(builder), out_(assembler), twin_(twin), lambda_(builder.lambda_of(twin)) {}

  void generate() {
    const std::int32_t function = out_.declare(lambda_);
    trace::Twin& twin = builder_.tables().twins[twin_];
    twin.function = static_cast<std::uint32_t>(function);
    twin.original = static_cast<std::uint32_t>(lambda_.function >= 0 ? lambda_.function : function);

    out_.begin(function);
    for (const core::Variable* parameter : lambda_.parameters) place(*parameter);
    next_ += static_cast<Register>(lambda_.captures.size());
    window_ = next_ + registers_for(twin.lambda + 1);
    for (const core::Variable* parameter : lambda_.parameters) {
      if (is_boxed(*parameter)) out_.emit(Op::MakeBox, slot_of(*parameter), slot_of(*parameter));
    }
    out_.emit(Op::Return, generate(*lambda_.body));
    out_.end();
  }

 private:
  // The registers that the tree at this node needs. It skips the functions within, and the source
  // of derived forms, which has no code.
  Register registers_for(std::uint32_t root) const {
    const std::vector<trace::Node>& nodes = builder_.tables().nodes;
    std::size_t registers = 0;
    std::size_t skipping = 0;
    for (std::size_t index = root, left = 1; left > 0; ++index) {
      const trace::Node& node = nodes[index];
      left = left + node.child_count - 1;
      if (skipping > 0 || node.shape == trace::Shape::Group) {
        skipping = std::max<std::size_t>(skipping, 1) + node.child_count - 1;
        continue;
      }
      registers += 1 + (is_let(node.shape) ? node.variables.size() : 0);
      if (is_lambda(node.shape)) skipping = 1;
    }
    return static_cast<Register>(registers);
  }

  trace::Variable& entry_of(const core::Variable& variable) {
    return builder_.tables().variables[builder_.variable_of(variable)];
  }
  void place(const core::Variable& variable) {
    entry_of(variable).slot = static_cast<std::uint32_t>(next_++);
  }
  Register slot_of(const core::Variable& variable) {
    const auto captured = std::find(lambda_.captures.begin(), lambda_.captures.end(), &variable);
    if (captured == lambda_.captures.end()) return static_cast<Register>(entry_of(variable).slot);
    return static_cast<Register>(std::ssize(lambda_.parameters) +
                                 (captured - lambda_.captures.begin()));
  }
  // A box gives each variable of a recursive Let an identity, by which a step finds its binding.
  bool is_boxed(const core::Variable& variable) {
    return variable.boxed || entry_of(variable).recursive;
  }

  void yield(Register result, std::uint32_t node, Event event) {
    out_.emit(Op::Yield, result, static_cast<std::int32_t>(node), static_cast<std::int32_t>(event));
  }
  void load_void(Register result) {
    out_.emit(Op::LoadConstant, result, out_.constants().datum(nullptr));
  }

  // Gives the expression's register.
  Register generate(const core::Expression& expression) {
    const std::optional<std::uint32_t> node = builder_.node_of(expression);
    if (!node) return generate(*expression.as<core::Derived>()->meaning);
    const Register result = next_++;
    yield(result, *node, Event::Enter);
    out_.set_position(expression.source->position);
    compute(expression, *node, result);
    yield(result, *node, Event::Done);
    return result;
  }
  void generate_into(const core::Expression& expression, Register result) {
    out_.emit(Op::Move, result, generate(expression));
  }

  void compute(const core::Expression& expression, std::uint32_t node, Register result) {
    const auto operand = static_cast<std::int32_t>(builder_.tables().nodes[node].operand);
    switch (expression.node) {
      case core::Node::Constant:
      case core::Node::BuiltinRef: return out_.emit(Op::LoadConstant, result, operand);
      case core::Node::GlobalRef: return out_.emit(Op::GetGlobal, result, operand);
      case core::Node::LocalRef: return read(*expression.as<core::LocalRef>()->variable, result);
      case core::Node::SetLocal: return assign(*expression.as<core::SetLocal>(), result);
      case core::Node::SetGlobal: return assign(*expression.as<core::SetGlobal>(), result);
      case core::Node::Conditional: return choose(*expression.as<core::Conditional>(), result);
      case core::Node::Logical: return combine(*expression.as<core::Logical>(), result);
      case core::Node::Lambda: return close_over(*expression.as<core::Lambda>(), result);
      case core::Node::Call: return call(*expression.as<core::Call>(), node, result);
      case core::Node::Let: return bind(*expression.as<core::Let>(), node, result);
      case core::Node::Derived:
        return generate_into(*expression.as<core::Derived>()->meaning, result);
      case core::Node::Sequence:
        for (const core::Expression* part : expression.as<core::Sequence>()->expressions) {
          generate_into(*part, result);
        }
    }
  }

  void read(const core::Variable& variable, Register result) {
    out_.emit(is_boxed(variable) ? Op::GetBox : Op::Move, result, slot_of(variable));
    if (variable.checked) {
      out_.emit(Op::CheckDefined, result, out_.constants().symbol(variable.name));
    }
  }

  void assign(const core::SetLocal& assignment, Register result) {
    const Register value = generate(*assignment.value);
    out_.emit(is_boxed(*assignment.variable) ? Op::SetBox : Op::Move, slot_of(*assignment.variable),
              value);
    load_void(result);
  }

  void assign(const core::SetGlobal& assignment, Register result) {
    const Register value = generate(*assignment.value);
    out_.set_position(assignment.source->position);
    out_.emit(assignment.defines ? Op::DefineGlobal : Op::SetGlobal, value,
              static_cast<std::int32_t>(assignment.global->index));
    load_void(result);
  }

  Register test(const core::Expression& condition, const Builtin* check) {
    const Register value = generate(condition);
    out_.set_position(condition.source->position);
    if (check != nullptr) out_.emit(Op::RequireBoolean, value, 0, 0, origin_of(*check));
    return value;
  }

  void choose(const core::Conditional& conditional, Register result) {
    const Label end = out_.make_label();
    for (const core::Clause& clause : conditional.clauses) {
      const Label next = out_.make_label();
      const Register value = test(*clause.test, conditional.check);
      out_.emit_jump(Op::JumpUnlessTrue, next, value);
      out_.emit(Op::Move, result, clause.result != nullptr ? generate(*clause.result) : value);
      out_.emit_jump(Op::Jump, end);
      out_.bind(next);
    }
    conditional.otherwise != nullptr ? generate_into(*conditional.otherwise, result)
                                     : load_void(result);
    out_.bind(end);
  }

  void combine(const core::Logical& logical, Register result) {
    const Label end = out_.make_label();
    if (logical.operands.empty()) {
      out_.emit(Op::LoadConstant, result, out_.constants().boolean(logical.is_and));
    }
    for (const core::Expression* operand : logical.operands) {
      out_.emit(Op::Move, result, test(*operand, logical.check));
      out_.emit_jump(logical.is_and ? Op::JumpUnlessTrue : Op::JumpIfTrue, end, result);
    }
    out_.bind(end);
  }

  // The closure holds the plain function, so that a hidden call runs at full speed.
  void close_over(const core::Lambda& lambda, Register result) {
    if (lambda.captures.empty()) return out_.emit(Op::LoadFunction, result, lambda.function);
    Register next = window_;
    for (const core::Variable* capture : lambda.captures) {
      out_.emit(Op::Move, next++, slot_of(*capture));
    }
    out_.emit(Op::MakeClosure, result, lambda.function, window_);
  }

  void call(const core::Call& call, std::uint32_t node, Register result) {
    const Register function = generate(*call.function);
    std::vector<Register> arguments;
    arguments.reserve(call.arguments.size());
    for (const core::Expression* argument : call.arguments)
      arguments.push_back(generate(*argument));
    yield(result, node, Event::Ready);
    Register next = window_ + 1;
    for (const Register argument : arguments) out_.emit(Op::Move, next++, argument);
    out_.set_position(call.source->position);
    out_.emit(Op::Call, window_, function, static_cast<std::int32_t>(arguments.size()));
    out_.emit(Op::Move, result, window_);
  }

  void bind(const core::Let& let, std::uint32_t node, Register result) {
    const bool recursive = is_recursive(builder_.tables().nodes[node].shape);
    for (const core::Binding& binding : let.bindings) {
      if (binding.variable == nullptr) continue;
      place(*binding.variable);
      if (!recursive) continue;
      out_.emit(Op::LoadConstant, result, out_.constants().undefined());
      out_.emit(Op::MakeBox, slot_of(*binding.variable), result);
    }
    for (const core::Binding& binding : let.bindings) {
      const Register value = generate(*binding.value);
      if (binding.variable == nullptr) continue;
      const Op fresh = is_boxed(*binding.variable) ? Op::MakeBox : Op::Move;
      out_.emit(recursive ? Op::SetBox : fresh, slot_of(*binding.variable), value);
    }
    generate_into(*let.body, result);
  }

  TableBuilder& builder_;
  Assembler& out_;
  std::uint32_t twin_;
  const core::Lambda& lambda_;
  Register next_ = 0;
  Register window_ = 0;
};

}  // namespace

void generate_twin(TableBuilder& builder, Assembler& assembler, std::uint32_t twin) {
  TwinGenerator(builder, assembler, twin).generate();
}

}  // namespace pupil
