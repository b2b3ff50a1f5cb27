#include "vm/native/ir/builder.h"

#include <algorithm>
#include <utility>

#include "vm/bytecode/register_use.h"

namespace pupil::native::ir {

Graph build_graph(const Subject& subject) { return Builder(subject).build(); }

Builder::Builder(const Subject& subject)
    : subject_(subject),
      liveness_(subject.feedback.liveness()),
      block_at_(subject.function.code_size, no_block),
      registers_(subject.function.registers) {
  graph_.nodes.reserve(4 * block_at_.size() + 16);
}

// All jumps but Loop go forwards, so an instruction that no edge leads to by its turn is dead.
Graph Builder::build() {
  survey_loops();
  start_function();
  for (pc_ = 0; pc_ < block_at_.size(); ++pc_) {
    instruction_ = &subject_.instruction(pc_);
    site_ = &subject_.feedback.at(pc_);
    if (block_ != no_block && (block_at_[pc_] != no_block || site_->is_entry)) go_to(pc_);
    if (block_at_[pc_] != no_block) {
      if (site_->is_entry && pc_ > 0) add_entry();
      open(block_at_[pc_]);
    }
    if (block_ != no_block) translate();
  }
  return std::move(graph_);
}

// Makes the block at the head of each loop, and notes there what the loop does.
void Builder::survey_loops() {
  for (auto end = static_cast<std::uint32_t>(block_at_.size()); end-- > 0;) {
    const Instruction& loop = subject_.instruction(end);
    if (loop.op != Op::Loop) continue;
    const std::uint32_t head = end + static_cast<std::uint32_t>(loop.operands[2]);
    const bool is_skipped = subject_.skips_unseen_loops && !subject_.feedback.at(head).was_reached;
    if (block_at_[head] != no_block || (is_skipped && head > 0)) continue;
    block_at_[head] = add_block(head);
    Block& block = graph_.blocks[block_at_[head]];
    block.loop_uses.resize(registers_.size() + 1);
    const auto use_of = [&](std::int32_t where) -> LoopUse& {
      return block.loop_uses[static_cast<std::size_t>(where)];
    };
    for (std::uint32_t pc = head; pc < end; ++pc) {
      const Instruction& each = subject_.instruction(pc);
      const OpInfo& info = info_of(each.op);
      if (info.operands[0] == Operand::Out || info.operands[0] == Operand::Window) {
        use_of(each.operands[0]).is_written = true;
      }
      if (!subject_.feedback.at(pc).was_reached) continue;
      block.loop_calls = block.loop_calls || pushes_frame(each.op);
      for_each_read(*subject_.unit.program, each, [&](std::int32_t where) {
        ++use_of(where).reads;
        if (info.role == Role::Builtin || each.op == Op::GetBox) use_of(where).is_checked = true;
      });
    }
  }
}

void Builder::start_function() {
  open(add_block(0, Block::Kind::Start));
  graph_.blocks[block_].is_cold = false;
}

// A way in for the interpreter, at the current instruction.
void Builder::add_entry() {
  open(add_block(pc_, Block::Kind::Entry));
  graph_.blocks[block_].is_cold = true;
  const Site& site = subject_.feedback.at(pc_);
  for (const Ref parameter : graph_.blocks[block_].parameters) {
    Node& node = graph_[parameter];
    if (site.is_entry) node.type = site.registers[static_cast<std::size_t>(node.immediate)];
  }
  jump(edge(block_at_[pc_], pc_));
}

BlockId Builder::add_block(std::uint32_t pc, Block::Kind kind) {
  Block block = {.kind = kind, .is_cold = !subject_.feedback.at(pc).was_reached, .pc = pc};
  liveness_.for_each_live(pc, [&](std::int32_t where) {
    block.parameters.push_back(
        graph_.add({.opcode = Opcode::Parameter, .type = types::any, .immediate = where}));
  });
  graph_.blocks.push_back(std::move(block));
  return static_cast<BlockId>(graph_.blocks.size() - 1);
}

void Builder::open(BlockId block) {
  block_ = block;
  graph_.order.push_back(block);
  for (const Ref parameter : graph_.blocks[block].parameters) {
    registers_[static_cast<std::size_t>(graph_[parameter].immediate)] = parameter;
  }
}

Edge Builder::edge(BlockId target, std::uint32_t pc, ExitReason reason) const {
  Edge made = {target, pc, reason};
  made.registers.reserve(std::min<std::size_t>(registers_.size(), 8));
  liveness_.for_each_live(pc, [&](std::int32_t where) {
    made.registers.push_back({where, registers_[static_cast<std::size_t>(where)]});
  });
  return made;
}

Edge Builder::edge_to(std::uint32_t pc) {
  pc = skip_jumps(pc);
  if (block_at_[pc] == no_block && !subject_.feedback.at(pc).is_entry) {
    block_at_[pc] = add_block(pc);
  }
  return edge(block_at_[pc], pc);
}

// Also goes past the test of a register that holds a constant.
std::uint32_t Builder::skip_jumps(std::uint32_t pc) const {
  while (!subject_.feedback.at(pc).is_entry) {
    const Instruction& next = subject_.instruction(pc);
    bool jumps = true;
    if (next.op == Op::JumpIfTrue || next.op == Op::JumpUnlessTrue) {
      const Node& tested = graph_[registers_[static_cast<std::size_t>(next.operands[0])]];
      if (!tested.is_constant()) break;
      jumps = tested.word().is_false() != jumps_when_true(next.op);
    } else if (next.op != Op::Jump) {
      break;
    }
    pc += jumps ? static_cast<std::uint32_t>(next.operands[2]) : 1;
  }
  return pc;
}

void Builder::go_to(std::uint32_t pc) {
  pc = skip_jumps(pc);
  if (subject_.feedback.at(pc).is_entry && block_at_[pc] != no_block) guard_loop_types(pc);
  jump(edge_to(pc));
}

// Checks on the way to a loop's head what the loop would check on each turn. On the ways back,
// type inference finds that most of these checks have been made already.
void Builder::guard_loop_types(std::uint32_t head) {
  liveness_.for_each_live(head, [&](std::int32_t where) {
    const auto index = static_cast<std::size_t>(where);
    const Type type = subject_.feedback.at(head).registers[index];
    const bool is_lasting = type == types::fixnum || type == types::small_float ||
                            type == types::vector || type == types::text ||
                            type == types::variable_box;
    if (is_lasting && graph_.blocks[block_at_[head]].loop_uses[index].is_checked) {
      leave_if(is(reg(where), type), false, edge(no_block, head));
    }
  });
}

Ref Builder::emit(Node node) {
  node.pc = pc_;
  const bool ends_block = node.behaviour() == Behaviour::End;
  const Ref ref = graph_.add(std::move(node));
  graph_.blocks[block_].nodes.push_back(ref);
  if (ends_block) block_ = no_block;
  return ref;
}

Ref Builder::value(Opcode opcode, Type type, Refs inputs, std::int64_t immediate) {
  return emit(
      {.opcode = opcode, .type = type, .immediate = immediate, .inputs = std::move(inputs)});
}

Ref Builder::fallible(Opcode opcode, Type type, Refs inputs, std::int64_t immediate) {
  const Ref ref = value(opcode, type, std::move(inputs), immediate);
  graph_[ref].edge = failure();
  return ref;
}

void Builder::leave_if(Test test, bool when, Edge edge) {
  emit({.opcode = test.opcode,
        .when = when,
        .immediate = test.immediate,
        .inputs = std::move(test.inputs),
        .edge = std::move(edge)});
}

// The first case runs in line. The others are cold, and all meet at the next instruction.
void Builder::try_cases(const std::vector<Case>& cases) {
  const BlockId after_last = next_case_;
  if (cases.empty()) jump(failure());
  for (const Case& each : cases) {
    const BlockId next = &each == &cases.back() ? after_last : add_block(pc_);
    next_case_ = next;
    each();
    if (block_ != no_block && cases.size() > 1) go_to(pc_ + 1);
    if (&each == &cases.back()) break;
    open(next);
    graph_.blocks[next].is_cold = true;
  }
  next_case_ = after_last;
}

}  // namespace pupil::native::ir
