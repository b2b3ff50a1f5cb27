// The part of the Builder that calls functions and built-ins.

#include <algorithm>
#include <utility>

#include "runtime/builtins/library.h"
#include "vm/native/ir/builder.h"

namespace pupil::native::ir {

namespace {

// Of a function with a rest list.
std::int32_t fixed_parameters(std::int32_t arity) { return -arity - 1; }

// Whether so many arguments need only be put in place, or gathered in a rest list.
bool can_pass(std::int32_t count, std::int32_t arity) {
  if (arity == Routine::irregular) return false;
  return arity < 0 ? count >= fixed_parameters(arity) : count == arity;
}

// Whether a call of `apply` with so many need only take its list apart, or copy it.
bool can_apply(std::int32_t count, std::int32_t arity) {
  constexpr std::int32_t most_spread = 16;
  if (arity == Routine::irregular || count < 2) return false;
  const std::int32_t fixed = arity < 0 ? fixed_parameters(arity) : arity;
  return count - 2 <= fixed && fixed <= most_spread;
}

}  // namespace

void Builder::spend_fuel(std::int64_t units) {
  if (units > 0) emit({.opcode = Opcode::SpendFuel, .immediate = units, .edge = routine_exit()});
}

void Builder::check_stack() {
  if (!pushes_frame(instruction_->op)) return;
  leave_if({Opcode::HasStack, {}, operand(0)}, false, routine_exit());
}

void Builder::call_known() {
  const Function& callee = subject_.unit.program->functions[static_cast<std::size_t>(operand(1))];
  check_stack();
  spend_fuel(1);
  call_function(Opcode::CallKnown, Opcode::TailCallKnown,
                call_arguments(static_cast<std::int32_t>(callee.inputs())));
}

Builder::Refs Builder::call_arguments(std::int32_t count) {
  return run(pushes_frame(instruction_->op) ? operand(0) + 1 : 0, count);
}

// The built-ins that have been seen here are done in line, if they can be. That leaves one real
// call, since an instruction has one landing: the simplest that fits all the other callees.
void Builder::call_value() {
  const std::int32_t count = operand(2);
  const Type callees = site_->inputs[0];
  std::vector<Case> cases;
  bool has_others = site_->is_general || !callees.is_within(types::closure | types::builtin);
  bool applies = false;
  for (const Value callee : site_->callees) {
    const Builtin& builtin = builtin_of(callee);
    const Intrinsic* intrinsic = find_intrinsic(builtin, static_cast<std::size_t>(count));
    applies = applies || callee == apply_builtin();
    has_others = has_others || (intrinsic == nullptr && callee != apply_builtin());
    if (intrinsic == nullptr) continue;
    cases.emplace_back([=, this, &builtin] {
      guard({Opcode::Same, {reg(operand(1)), graph_.constant(callee)}});
      check_stack();
      inline_builtin(*intrinsic, builtin, call_arguments(count), 1);
    });
  }

  // Code that has not run is taken to call a closure with just these parameters.
  const bool is_unseen = !site_->was_reached && !graph_[reg(operand(1))].is_constant();
  const std::int32_t arity = site_->arity.value_or(is_unseen ? count : Routine::irregular);
  const bool has_closures = is_unseen || callees.overlaps(types::closure);
  if (!has_others && has_closures && !applies && can_pass(count, arity)) {
    cases.emplace(cases.begin(), [=, this] { call_closure(arity); });
  } else if (!has_others && !has_closures && applies && can_apply(count, arity)) {
    cases.emplace(cases.begin(), [=, this] { apply_closure(arity); });
  } else if (has_others || has_closures || applies || cases.empty()) {
    cases.emplace_back([=, this] {
      Refs inputs = call_arguments(count);
      inputs.push_back(reg(operand(1)));
      check_stack();
      spend_fuel(1);
      call_function(Opcode::Call, Opcode::TailCall, std::move(inputs));
    });
  }
  try_cases(cases);
}

void Builder::guard_arity(Ref closure, std::int32_t arity) {
  guard_type(closure, types::closure);
  guard({Opcode::HasArity, {closure}, arity});
}

void Builder::call_closure(std::int32_t arity) {
  const Ref closure = reg(operand(1));
  Refs inputs = call_arguments(operand(2));
  const Refs rest(inputs.begin() + (arity < 0 ? fixed_parameters(arity) : arity), inputs.end());
  guard_arity(closure, arity);
  check_stack();
  if (!rest.empty()) reserve(2 * rest.size());
  spend_fuel(1 + std::ssize(rest));
  inputs.resize(inputs.size() - rest.size());
  if (arity < 0) inputs.push_back(allocate_list(rest));
  inputs.push_back(closure);
  call_function(Opcode::CallClosure, Opcode::TailCallClosure, std::move(inputs));
}

// The fuel is for two calls, for each argument of `apply`, for each element of its list, and again
// for each element that is copied to a rest list.
void Builder::apply_closure(std::int32_t arity) {
  const Refs given = call_arguments(operand(2));
  guard({Opcode::Same, {reg(operand(1)), graph_.constant(apply_builtin())}});
  guard_arity(given.front(), arity);
  Refs inputs(given.begin() + 1, given.end() - 1);
  Ref list = given.back();
  std::int32_t fuel = 2 + operand(2);
  for (; std::ssize(inputs) < (arity < 0 ? fixed_parameters(arity) : arity); ++fuel) {
    inputs.push_back(follow(list, "a"));
    list = load(list, Tag::Pair, 1);
  }
  check_stack();
  if (arity < 0) {
    inputs.push_back(walk(Opcode::ListAppend, types::list, {list, graph_.constant(Value::null())},
                          {fuel, 2 * Cost().sixteenths}));
  } else {
    guard_type(list, types::null);
    spend_fuel(fuel);
  }
  inputs.push_back(given.front());
  call_function(Opcode::CallClosure, Opcode::TailCallClosure, std::move(inputs));
}

void Builder::call_function(Opcode inner, Opcode tail, Refs inputs) {
  if (!pushes_frame(instruction_->op)) {
    value(tail, {}, std::move(inputs));
    return;
  }
  const std::int32_t window = operand(0);
  const BlockId landing = add_block(pc_ + 1, Block::Kind::Landing);
  Edge saved = edge(landing, pc_ + 1);
  std::erase_if(saved.registers, [&](const Binding& each) { return each.where >= window; });
  emit({.opcode = inner, .immediate = window, .inputs = std::move(inputs), .edge = saved});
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
