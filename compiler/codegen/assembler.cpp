#include "compiler/codegen/assembler.h"

#include "compiler/source/diagnostic.h"
#include "runtime/limits.h"
#include "vm/bytecode/register_use.h"

namespace pupil {
namespace {

// Until a function ends, a jump's last operand is the index of its label.
constexpr std::size_t target = 2;

bool is_jump(Op op) { return op == Op::Jump || op == Op::Loop || is_branch(op); }

}  // namespace

std::int32_t Assembler::declare(const core::Lambda& lambda) {
  Function& function = program_.functions.emplace_back();
  function.name = program_.add_string(lambda.name);
  if (lambda.strategy == core::Lambda::Strategy::Closure) {
    function.printed_form = program_.add_string(lambda.printed_form);
  }
  function.position = lambda.source->position;
  function.parameters = static_cast<std::uint32_t>(lambda.parameters.size());
  function.has_rest = lambda.has_rest;
  function.optional = lambda.optional;
  function.keywords = program_.add_string(lambda.keywords);
  function.captures = static_cast<std::uint32_t>(lambda.captures.size());
  return static_cast<std::int32_t>(program_.functions.size() - 1);
}

void Assembler::begin(std::int32_t function) {
  function_ = static_cast<std::size_t>(function);
  code_begin_ = program_.code.size();
  position_ = program_.functions[function_].position;
  labels_.clear();
  last_target_ = 0;
  reachable_ = true;
}

void Assembler::end() {
  Function& function = program_.functions[function_];
  function.code_begin = static_cast<std::uint32_t>(code_begin_);
  function.code_size = offset();
  if (!labels_.empty()) resolve_jumps(std::span(program_.code).subspan(code_begin_));
  const std::int64_t registers = registers_needed(program_, function);
  if (registers > limits::registers) {
    throw Diagnostic{"this needs more than " + std::to_string(limits::registers) +
                         " variables and arguments at once, which is the limit",
                     function.position};
  }
  if (program_.code.size() > limits::instructions) {
    throw Diagnostic{"the program needs more than " + std::to_string(limits::instructions) +
                         " instructions, which is the limit",
                     function.position};
  }
  function.registers = static_cast<std::uint32_t>(registers);
}

void Assembler::emit(Op op, std::int32_t a, std::int32_t b, std::int32_t c, Origin origin) {
  if (tidy_ && !reachable_) return;
  const Position position = info_of(op).role == Role::Itself ? Position{} : position_;
  program_.code.push_back({op, {a, b, c}, origin, position});
  reachable_ = !ends_flow(op);
}

void Assembler::emit_jump(Op op, Label target, std::int32_t a, std::int32_t b, Origin origin) {
  if (tidy_ && !reachable_) return;
  ++state_of(target.index).jumps;
  emit(op, a, b, target.index, origin);
}

Label Assembler::make_label() {
  labels_.emplace_back();
  return {static_cast<std::int32_t>(labels_.size() - 1)};
}

void Assembler::bind(Label label) {
  if (tidy_) drop_needless_jump(label);
  LabelState& state = state_of(label.index);
  state.offset = offset();
  if (state.jumps > 0) {
    reachable_ = true;
    last_target_ = state.offset;
  }
}

Label Assembler::bind_new_label() {
  const Label label = make_label();
  state_of(label.index).offset = last_target_ = offset();
  return label;
}

std::uint32_t Assembler::offset() const {
  return static_cast<std::uint32_t>(program_.code.size() - code_begin_);
}

// The generator ends every test with a jump for each outcome, and leaves it to this to fall through
// to whichever comes next.
void Assembler::drop_needless_jump(Label next) {
  std::vector<Instruction>& code = program_.code;
  if (offset() == last_target_ || code.back().op != Op::Jump) return;
  const std::int32_t destination = code.back().operands[target];
  if (destination != next.index) {
    // A branch over the jump becomes the opposite branch to where the jump went.
    if (offset() - 1 == last_target_) return;
    Instruction& branch = code[code.size() - 2];
    if (!is_branch(branch.op) || branch.operands[target] != next.index) return;
    branch.op = opposite_branch(branch.op);
    branch.operands[target] = destination;
  }
  code.pop_back();
  --state_of(next.index).jumps;
  reachable_ = true;
}

// Goes backwards, so that a jump to a Jump finds that one resolved and can go straight on.
void Assembler::resolve_jumps(std::span<Instruction> code) {
  for (std::size_t here = code.size(); here-- > 0;) {
    Instruction& jump = code[here];
    if (!is_jump(jump.op)) continue;
    const std::size_t there = state_of(jump.operands[target]).offset;
    jump.operands[target] = static_cast<std::int32_t>(there) - static_cast<std::int32_t>(here);
    if (tidy_ && there > here && code[there].op == Op::Jump) {
      jump.operands[target] += code[there].operands[target];
    }
  }
}

}  // namespace pupil
