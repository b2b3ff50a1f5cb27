// The part of the Builder that calls functions and built-ins.

#include <algorithm>
#include <utility>

#include "runtime/builtins/library.h"
#include "vm/native/ir/builder.h"

namespace pupil::native::ir {

void Builder::spend_fuel(std::int64_t units) {
  if (units > 0) emit({.opcode = Opcode::SpendFuel, .immediate = units, .edge = routine_exit()});
}

void Builder::check_stack() {
  if (!pushes_frame(instruction_->op)) return;
  leave_if({Opcode::HasStack, {}, operand(0)}, false, routine_exit());
}

void Builder::call_known() {
  const bool is_tail = instruction_->op == Op::TailCallKnown;
  const Function& callee = subject_.unit.program->functions[static_cast<std::size_t>(operand(1))];
  call_function(is_tail ? Opcode::TailCallKnown : Opcode::CallKnown,
                run(is_tail ? 0 : operand(0) + 1, static_cast<std::int32_t>(callee.inputs())));
}

// The built-ins that have been seen here are done in line, if they can be. That leaves one real
// call, since an instruction has one landing.
void Builder::call_value() {
  const bool is_tail = instruction_->op == Op::TailCall;
  const auto arguments = [=, this] { return run(is_tail ? 0 : operand(0) + 1, operand(2)); };
  const auto callee = [this] { return reg(operand(1)); };
  const bool is_constant = graph_[callee()].is_constant();
  bool is_open = site_->is_general || is_constant ||
                 !site_->inputs[0].is_within(types::closure | types::builtin);
  std::vector<Case> cases;
  for (const Value seen_callee : site_->callees) {
    const Builtin& builtin = builtin_of(seen_callee);
    const Intrinsic* intrinsic = find_intrinsic(builtin, static_cast<std::size_t>(operand(2)));
    is_open = is_open || intrinsic == nullptr;
    if (intrinsic == nullptr) continue;
    cases.emplace_back([=, this, &builtin] {
      guard({Opcode::Same, {callee(), graph_.constant(seen_callee)}});
      check_stack();
      inline_builtin(*intrinsic, builtin, arguments(), 1);
    });
  }
  const auto call = [=, this] {
    if (!is_open) guard_type(callee(), types::closure);
    Refs inputs = arguments();
    inputs.push_back(callee());
    call_function(is_tail ? Opcode::TailCall : Opcode::Call, std::move(inputs));
  };
  if (is_open) {
    cases.emplace_back(call);
  } else if (cases.empty() || site_->inputs[0].overlaps(types::closure)) {
    cases.emplace(cases.begin(), call);
  }
  try_cases(cases);
}

void Builder::call_function(Opcode opcode, Refs inputs) {
  check_stack();
  spend_fuel(1);
  if (!pushes_frame(instruction_->op)) {
    value(opcode, {}, std::move(inputs));
    return;
  }
  const std::int32_t window = operand(0);
  const BlockId landing = add_block(pc_ + 1, Block::Kind::Landing);
  Edge saved = edge(landing, pc_ + 1);
  std::erase_if(saved.registers, [&](const Binding& each) { return each.where >= window; });
  emit({.opcode = opcode, .immediate = window, .inputs = std::move(inputs), .edge = saved});
  open(landing);
}

// `arguments` gives them afresh for each case.
void Builder::call_builtin(const Builtin& builtin, const std::function<Refs()>& arguments) {
  std::vector<Case> cases;
  const Intrinsic* intrinsic = find_intrinsic(builtin, arguments().size());
  const bool is_inlined = intrinsic != nullptr && suits_feedback(*intrinsic);
  if (is_inlined) cases.emplace_back([&] { inline_builtin(*intrinsic, builtin, arguments(), 0); });
  if (!is_inlined || site_->is_general || needs_fallback(*intrinsic)) {
    cases.emplace_back([&] {
      const Type type = builtin.returns_boolean ? types::boolean : types::any;
      finish_runtime_call(value(Opcode::CallBuiltin, type, arguments(), builtin.index));
    });
  }
  try_cases(cases);
}

// Does what SlowPaths::call_origin does.
void Builder::call_origin() {
  const Origin origin = instruction_->origin;
  const Builtin& builtin = Library::instance().at(origin.builtin);
  const auto arguments = [&] {
    Refs given = inputs();
    given.resize(std::min<std::size_t>(given.size(), builtin.arity.most));
    if (given.size() == 2 && origin.swapped) std::swap(given[0], given[1]);
    return given;
  };
  if (origin.skipped > 0 || !builtin.arity.accepts(arguments().size())) return jump(failure());
  call_builtin(builtin, arguments);
}

// The interpreter would now collect if the heap asks for it, so native code must let it.
void Builder::finish_runtime_call(Ref result) {
  const auto poll = [this](std::uint32_t pc) {
    leave_if({Opcode::WantsCollection, {}}, true, edge(no_block, pc, ExitReason::Collection));
  };
  if (!is_branch(instruction_->op)) {
    give(result);
    return poll(pc_ + 1);
  }
  const BlockId otherwise = add_block(pc_);
  const bool is_cold = graph_.blocks[block_].is_cold;
  leave_if(is(result, types::false_value), true, edge(otherwise, pc_));
  poll(successor(true));
  conclude(true);
  open(otherwise);
  graph_.blocks[otherwise].is_cold = is_cold;
  poll(successor(false));
  conclude(false);
}

}  // namespace pupil::native::ir
