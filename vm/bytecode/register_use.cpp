#include "vm/bytecode/register_use.h"

#include <algorithm>

namespace pupil {
namespace {

constexpr bool names_register(Operand operand) {
  return operand == Operand::Out || operand == Operand::Reg || operand == Operand::Window;
}

}  // namespace

std::int64_t end_of_run(const Program& program, const Instruction& instruction) {
  const std::int64_t a = instruction.operands[0];
  const std::int64_t b = instruction.operands[1];
  const std::int64_t c = instruction.operands[2];
  const auto callee = [&] { return &program.functions[static_cast<std::size_t>(b)]; };
  switch (instruction.op) {
    case Op::MakeClosure: return c + callee()->captures;
    case Op::Call: return a + 1 + c;
    case Op::CallKnown: return a + 1 + callee()->inputs();
    case Op::TailCall: return c;
    case Op::TailCallKnown: return callee()->inputs();
    case Op::CallBuiltin:
    case Op::MakeVector:
    case Op::MakeList: return b + c;
    case Op::MakeStructure: return b + FieldOperand::of(instruction.operands[2]).index;
    default: return 0;
  }
}

std::int64_t registers_needed(const Program& program, const Function& function) {
  std::int64_t needed = function.inputs();
  for (const Instruction& instruction : program.code_of(function)) {
    const OpInfo& info = info_of(instruction.op);
    for (std::size_t i = 0; i < info.operands.size(); ++i) {
      const std::int64_t end = std::int64_t{instruction.operands[i]} + 1;
      needed = std::max(needed, names_register(info.operands[i]) ? end : 0);
    }
    needed = std::max(needed, end_of_run(program, instruction));
  }
  return needed;
}

}  // namespace pupil
