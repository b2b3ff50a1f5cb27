#include "vm/native/x64/lowering.h"

#include <utility>

namespace pupil::native {

CompiledFunction lower(const ir::Graph& graph, const ir::Subject& subject,
                       std::span<const KnownCallee> callees, Environment& environment,
                       std::span<std::byte> memory) {
  return x64::Assembler::with_errors_translated(
      [&] { return x64::Lowering(graph, subject, callees, environment, memory).lower(); });
}

namespace x64 {

Lowering::Lowering(const ir::Graph& graph, const ir::Subject& subject,
                   std::span<const KnownCallee> callees, Environment& environment,
                   std::span<std::byte> memory)
    : Assembler(environment, memory),
      graph_(graph),
      subject_(subject),
      callees_(callees),
      registers_(graph, file_, [this](Move each) { move(each); }),
      labels_(graph.blocks.size()) {}

CompiledFunction Lowering::lower() {
  const std::vector<ir::BlockId>& order = graph_.order;
  for (std::size_t i = 0; i < order.size(); ++i) {
    next_block_ = i + 1 < order.size() ? order[i + 1] : ir::no_block;
    lower_block(order[i]);
  }
  for (OutOfLine& rare : out_of_line_) {
    L(rare.start);
    rare.emit();
  }
  compiled_.bytes = finish();
  return std::move(compiled_);
}

void Lowering::lower_block(ir::BlockId id) {
  const ir::Block& block = graph_.blocks[id];
  registers_.start_block(id);
  if (block.kind == ir::Block::Kind::Landing || block.kind == ir::Block::Kind::Entry) {
    compiled_.labels.push_back({id, getCurr()});
  }
  switch (block.kind) {
    case ir::Block::Kind::Start: start_function(block); break;
    case ir::Block::Kind::Landing: start_landing(block); break;
    case ir::Block::Kind::Entry: pop(rdx); break;
    default:
      if (!block.loop_uses.empty() && !block.is_cold && block.pc > 0) align(16);
      L(labels_[id]);
  }
  for (const Ref node : block.nodes) {
    ref_ = node;
    lower_node(graph_[node]);
    registers_.finish_node();
  }
}

void Lowering::lower_node(const Node& node) {
  switch (node.behaviour()) {
    case ir::Behaviour::Test: return lower_test(node);
    case ir::Behaviour::Poll: return lower_poll(node);
    case ir::Behaviour::Runtime: return lower_runtime_call(node);
    default: break;
  }
  switch (node.opcode) {
    case Opcode::SpendFuel: {
      const auto units = static_cast<std::uint32_t>(node.immediate);
      sub(fuel_, units);
      return jle(edge_label(node, [=, this] { add(fuel_, units); }));
    }
    case Opcode::Add:
    case Opcode::Subtract: return add_or_subtract(node);
    case Opcode::Multiply: return multiply(node);
    case Opcode::Quotient:
    case Opcode::Remainder: return divide(node);
    case Opcode::Maximum:
    case Opcode::Minimum: return choose_extreme(node);
    case Opcode::Unbox: return lower_unbox(node);
    case Opcode::Box: return lower_box(node);
    case Opcode::ToDouble: return convert_to_double(node);
    case Opcode::FloatAdd:
    case Opcode::FloatSubtract:
    case Opcode::FloatMultiply:
    case Opcode::FloatDivide:
    case Opcode::FloatRoot:
    case Opcode::FloatAbs: return float_arithmetic(node);
    case Opcode::Allocate: return allocate(node);
    case Opcode::AllocateVector: return allocate_vector(node);
    case Opcode::ListTail:
    case Opcode::ListElement: return skip_cells(node);
    case Opcode::ListLength:
    case Opcode::ListMember:
    case Opcode::ListAssociate: return search_list(node);
    case Opcode::ListReverse:
    case Opcode::ListAppend: return copy_list(node);
    case Opcode::Jump: return lower_jump(*node.edge);
    case Opcode::Call:
    case Opcode::TailCall: return call_value(node);
    case Opcode::CallClosure:
    case Opcode::TailCallClosure: return call_closure(node);
    case Opcode::CallKnown:
    case Opcode::TailCallKnown: return call_known(node);
    case Opcode::Return: return return_to_caller(node);
    default: return lower_access(node);
  }
}

void Lowering::lower_jump(const ir::Edge& edge) {
  if (edge.is_exit()) return take_exit(add_exit(edge));
  move_all(registers_.follow(edge));
  if (edge.target != next_block_) jmp(labels_[edge.target]);
}

Xbyak::Label& Lowering::edge_label(const Node& node, const Code& undo) {
  const ir::Edge& edge = *node.edge;
  if (edge.is_exit()) {
    const std::uint32_t index = add_exit(edge);
    if (!undo) return out_of_line([this, index] { take_exit(index); });
    return out_of_line([=, this] {
      undo();
      take_exit(index);
    });
  }
  std::vector<Move> moves = registers_.follow(edge);
  if (moves.empty() && !undo) return labels_[edge.target];
  return out_of_line([this, undo, moves = std::move(moves), target = edge.target] {
    if (undo) undo();
    move_all(moves);
    jmp(labels_[target]);
  });
}

std::uint32_t Lowering::add_exit(const ir::Edge& edge) {
  Exit exit = {subject_.threaded(edge.pc), edge.reason, {}};
  for (const auto [where, value] : edge.registers) {
    const Location location = registers_.locate(value);
    if (location == Location::frame(where)) continue;
    if (exit.sources.empty()) exit.sources.reserve(edge.registers.size());
    exit.sources.push_back({where, graph_[value].is_double, location});
  }
  environment_.exits.push_back(std::move(exit));
  return static_cast<std::uint32_t>(environment_.exits.size() - 1);
}

void Lowering::take_exit(std::uint32_t index) {
  mov(eax, index);
  jmp(environment_.stubs.exit, T_NEAR);
}

Xbyak::Label& Lowering::out_of_line(Code emit) {
  out_of_line_.emplace_back().emit = std::move(emit);
  return out_of_line_.back().start;
}

void Lowering::move_all(std::vector<Move> moves) {
  for (const Move each : sequence_moves(std::move(moves), location_of(rdx))) move(each);
}

// A constant that can be part of an instruction.
std::optional<std::uint32_t> Lowering::immediate(Ref value) const {
  const Node& node = graph_[value];
  if (!node.is_constant() || !fits_immediate(node.immediate)) return std::nullopt;
  return bits(node.word());
}

// Takes no register but rax.
void Lowering::write(const Address& field, Ref value) {
  const Location from = registers_.locate(value);
  if (immediate(value)) return mov(field, static_cast<std::uint64_t>(from.index));
  if (from.kind == Location::Kind::Register) {
    return mov(field, Register(static_cast<int>(from.index)));
  }
  move({location_of(rax), from});
  mov(field, rax);
}

}  // namespace x64
}  // namespace pupil::native
