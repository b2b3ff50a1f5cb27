#include "vm/trace/tables.h"

#include "runtime/limits.h"
#include "vm/bytecode/byte_stream.h"

namespace pupil::trace {
namespace {

constexpr std::uint32_t version = 1;
constexpr std::uint64_t any_index = std::uint64_t{1} << 32;

// Each index is stored plus one, so that `none` takes a single byte.
void write_indices(ByteWriter& out, const std::vector<std::uint32_t>& indices) {
  out.number(indices.size());
  for (const std::uint32_t index : indices) out.number(index + 1);
}

void write_flags(ByteWriter& out, bool first, bool second, bool third) {
  out.number((first ? 1U : 0U) | (second ? 2U : 0U) | (third ? 4U : 0U));
}

void require(bool condition) {
  if (!condition) reject_bytecode("its trace tables are inconsistent");
}

class Decoder {
 public:
  explicit Decoder(const Program& program) : program_(program), in_(program.trace_tables) {}

  Tables decode() {
    if (in_.number() != version) {
      throw BytecodeError("its trace tables are from a newer version of Pupil");
    }
    tables_.variables.resize(in_.count());
    tables_.twins.resize(in_.count());
    tables_.nodes.resize(in_.count());
    tables_.step_forms.resize(in_.count());
    for (Variable& variable : tables_.variables) read(variable);
    for (Twin& twin : tables_.twins) read(twin);
    for (Node& node : tables_.nodes) read(node);
    for (StepForm& form : tables_.step_forms) read(form);
    tables_.apply_rule = in_.below(tables_.twins.size());
    tables_.filter_rule = in_.below(tables_.twins.size());
    require(in_.remaining() == 0);

    link_children();
    tables_.twin_of.resize(program_.functions.size());
    tables_.assigned_globals.resize(program_.globals.size());
    for (const Node& node : tables_.nodes) {
      require(is_well_formed(node));
      if (node.shape == Shape::Assign && node[0].shape == Shape::Global) {
        require(is_well_formed(node[0]));
        tables_.assigned_globals[node[0].operand] = true;
      }
    }
    for (const Twin& twin : tables_.twins) link(twin);
    return std::move(tables_);
  }

 private:
  std::vector<std::uint32_t> read_indices(std::size_t bound, bool may_be_none = false) {
    std::vector<std::uint32_t> indices(in_.count());
    for (std::uint32_t& index : indices) {
      index = in_.below(bound + 1) - 1;
      require(may_be_none || index != none);
    }
    return indices;
  }

  void read_flags(bool& first, bool& second, bool& third) {
    const std::uint32_t bits = in_.below(8);
    first = (bits & 1) != 0;
    second = (bits & 2) != 0;
    third = (bits & 4) != 0;
  }

  void read(Variable& variable) {
    variable.name = in_.string();
    variable.slot = in_.below(any_index);
    read_flags(variable.assigned, variable.recursive, variable.names_function);
  }

  void read(Twin& twin) {
    twin.original = in_.below(program_.functions.size());
    twin.function = in_.below(program_.functions.size());
    twin.lambda = in_.below(tables_.nodes.size());
    twin.captures = read_indices(tables_.variables.size());
  }

  void read(Node& node) {
    node.shape = static_cast<Shape>(in_.below(static_cast<std::uint64_t>(Shape::Group) + 1));
    node.notation = static_cast<std::uint8_t>(in_.below(256));
    node.operand = in_.below(any_index);
    node.text = in_.string();
    node.variables = read_indices(tables_.variables.size(), is_let(node.shape));
    node.child_count = in_.below(tables_.nodes.size());
  }

  void read(StepForm& form) {
    form.first_function = in_.below(program_.functions.size());
    form.expression_count = in_.below(program_.functions.size() - form.first_function + 1);
    read_flags(form.waits, form.hidden.if_conditions, form.hidden.if_introduction);
    form.hidden.globals = read_indices(program_.globals.size());
    form.hidden.thunks = read_indices(program_.functions.size());
  }

  // A form's source hangs below its node, so the trees may be deeper than the expressions.
  void link_children() {
    constexpr std::size_t max_depth = 2 * limits::expression_depth + limits::nesting;
    std::vector<Node*> open;
    for (Node& node : tables_.nodes) {
      if (!open.empty()) open.back()->children.push_back(&node);
      open.push_back(&node);
      require(open.size() <= max_depth);
      while (!open.empty() && open.back()->children.size() == open.back()->child_count) {
        open.back()->end = &node + 1;
        open.pop_back();
      }
    }
    require(open.empty());
  }

  static bool takes_at_least(const Node& node, std::size_t parameters) {
    return is_lambda(node.shape) && node.variables.size() >= parameters;
  }

  static bool is_named_let(const Node& node) {
    return node.children.size() == 2 && node.variables.size() == 1 && node.variables[0] != none &&
           is_lambda(node[0].shape) && node[1].shape == Shape::Call &&
           node[1].children.size() == node[0].variables.size() + 1;
  }

  static bool binds_subject(const Node& node) {
    return node[0].shape == Shape::Let && node[0].children.size() == 2 &&
           node[1].shape == Shape::Group && node[1].children.size() >= 2;
  }

  bool is_well_formed(const Node& node) const {
    const std::size_t count = node.children.size();
    switch (node.shape) {
      case Shape::Constant:
      case Shape::NamedConstant: return node.operand < program_.constant_count;
      case Shape::Local: return node.operand < tables_.variables.size();
      case Shape::Global: return node.operand < program_.globals.size();
      case Shape::Assign:
      case Shape::Define:
      case Shape::Derived: return count == 2;
      case Shape::Opaque: return count == 2 && (!node.has_subject() || binds_subject(node));
      case Shape::When: return count == 2;
      case Shape::Unless: return count == 3;
      case Shape::Begin:
      case Shape::Body:
      case Shape::Call: return count >= 1;
      case Shape::Lambda:
      case Shape::Fun: return count == 1 && node.operand < tables_.twins.size();
      case Shape::ListOf:
        return (count == 3 || (count == 4 && takes_at_least(node[3], 1))) &&
               takes_at_least(node[2], 1);
      case Shape::Accumulate:
      case Shape::AccumulateSeveral: return count == 4 && takes_at_least(node[3], 1);
      case Shape::NamedLet: return is_named_let(node);
      default: return !is_let(node.shape) || count == node.variables.size() + 1;
    }
  }

  void link(const Twin& twin) {
    const Function& original = program_.functions[twin.original];
    const Function& function = program_.functions[twin.function];
    const Node& lambda = tables_.lambda_of(twin);
    require(is_lambda(lambda.shape) && lambda.variables.size() == function.parameters &&
            twin.captures.size() == function.captures && original.captures == function.captures &&
            original.parameters == function.parameters && original.has_rest == function.has_rest &&
            tables_.twin_of[twin.function] == nullptr);
    tables_.twin_of[twin.original] = tables_.twin_of[twin.function] = &twin;

    std::uint32_t offset = 0;
    for (const Instruction& instruction : program_.code_of(function)) {
      if (instruction.op == Op::Yield) link_yield(instruction, twin.function, offset);
      ++offset;
    }
  }

  void link_yield(const Instruction& yield, std::uint32_t function, std::uint32_t offset) {
    const auto index = static_cast<std::uint32_t>(yield.operands[1]);
    const auto event = static_cast<std::uint32_t>(yield.operands[2]);
    require(index < tables_.nodes.size() && event <= static_cast<std::uint32_t>(Event::Done));
    Node& node = tables_.nodes[index];
    require(node.function == none || node.function == function);
    node.function = function;
    node.result = static_cast<std::uint32_t>(yield.operands[0]);
    switch (static_cast<Event>(event)) {
      case Event::Enter: node.enter = offset; break;
      case Event::Ready: node.ready = offset; break;
      case Event::Done: node.done = offset; break;
    }
  }

  const Program& program_;
  ByteReader in_;
  Tables tables_;
};

}  // namespace

std::string spelling_of(std::string_view name) {
  const bool needs_bars = name.find_first_of(" \t\n()[]{}\";'`,") != std::string_view::npos;
  return needs_bars ? "|" + std::string(name) + "|" : std::string(name);
}

std::string encode_tables(const Tables& tables) {
  ByteWriter out;
  out.number(version);
  out.number(tables.variables.size());
  out.number(tables.twins.size());
  out.number(tables.nodes.size());
  out.number(tables.step_forms.size());
  for (const Variable& variable : tables.variables) {
    out.string(variable.name);
    out.number(variable.slot);
    write_flags(out, variable.assigned, variable.recursive, variable.names_function);
  }
  for (const Twin& twin : tables.twins) {
    out.number(twin.original);
    out.number(twin.function);
    out.number(twin.lambda);
    write_indices(out, twin.captures);
  }
  for (const Node& node : tables.nodes) {
    out.number(static_cast<std::uint64_t>(node.shape));
    out.number(node.notation);
    out.number(node.operand);
    out.string(node.text);
    write_indices(out, node.variables);
    out.number(node.child_count);
  }
  for (const StepForm& form : tables.step_forms) {
    out.number(form.first_function);
    out.number(form.expression_count);
    write_flags(out, form.waits, form.hidden.if_conditions, form.hidden.if_introduction);
    write_indices(out, form.hidden.globals);
    write_indices(out, form.hidden.thunks);
  }
  out.number(tables.apply_rule);
  out.number(tables.filter_rule);
  return out.take();
}

Tables decode_tables(const Program& program) { return Decoder(program).decode(); }

void reject_twin() { reject_bytecode("its trace tables do not match its code"); }

}  // namespace pupil::trace
