#include "vm/native/ir/feedback.h"

#include <algorithm>
#include <utility>

#include "runtime/builtins/library.h"

namespace pupil::native::ir {

Value apply_builtin() {
  static const Value apply = Library::instance().get(Vocabulary::Scheme, "apply").value();
  return apply;
}

Feedback::Feedback(const Program& program, const Function& function)
    : code_(program.code_of(function)), liveness_(program, function), sites_(code_.size()) {
  for (std::size_t pc = 0; pc < code_.size(); ++pc) {
    if (code_[pc].op != Op::Loop) continue;
    Site& head = *(&sites_[pc] + code_[pc].operands[2]);
    head.is_entry = true;
    head.registers.resize(function.registers);
  }
}

void Feedback::observe(std::uint32_t pc, const Value* frame) {
  Site& site = sites_[pc];
  const Instruction& instruction = code_[pc];
  const auto widen = [&](Type& type, Value value) {
    const Type seen = classify(value);
    site.is_news = site.is_news || !seen.is_within(type);
    type = type | seen;
  };
  if (!std::exchange(site.was_reached, true)) site.is_news = true;

  std::size_t count = 0;
  for (std::size_t i = 0; i < instruction.operands.size() && count < site.inputs.size(); ++i) {
    if (info_of(instruction.op).operands[i] != Operand::Reg) continue;
    widen(site.inputs[count++], frame[instruction.operands[i]]);
  }
  if (site.is_entry) {
    liveness_.for_each_live(pc, [&](std::int32_t where) {
      widen(site.registers[static_cast<std::size_t>(where)], frame[where]);
    });
  }
  if (instruction.op == Op::Call || instruction.op == Op::TailCall) {
    observe_call(site, instruction, frame);
  } else if (instruction.op == Op::CallBuiltin && instruction.operands[2] > 0) {
    widen(site.inputs[0], frame[instruction.operands[1]]);
  }
}

void Feedback::observe_call(Site& site, const Instruction& call, const Value* frame) {
  Value callee = frame[call.operands[1]];
  if (callee.is_builtin() && site.callees.size() < Site::most_callees &&
      std::find(site.callees.begin(), site.callees.end(), callee) == site.callees.end()) {
    site.callees.push_back(callee);
    site.is_news = true;
  }
  if (callee == apply_builtin() && call.operands[2] > 0) {
    callee = frame[call.op == Op::Call ? call.operands[0] + 1 : 0];
  }
  if (!callee.is_closure() || site.arity == Routine::irregular) return;
  const std::int32_t arity = routine_of(callee).exact_arity;
  if (site.arity == arity) return;
  site.arity = site.arity ? Routine::irregular : arity;
  site.is_news = true;
}

bool Feedback::note_failed_guard(std::uint32_t pc) {
  Site& site = sites_[pc];
  if (!site.is_news && !site.is_general) site.is_news = site.is_general = true;
  return site.is_news;
}

void Feedback::note_compilation() {
  for (Site& site : sites_) site.is_news = false;
}

}  // namespace pupil::native::ir
