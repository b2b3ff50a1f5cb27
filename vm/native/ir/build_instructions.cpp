// The part of the Builder that knows the opcodes. Each fast case mirrors the handler of the same
// name in vm/interpreter/handlers.h.

#include <utility>

#include "runtime/builtins/library.h"
#include "vm/interpreter/slow_paths.h"
#include "vm/native/ir/builder.h"

namespace pupil::native::ir {

void Builder::translate() {
  const Op op = instruction_->op;
  if (op >= Op::CallBuiltin && op <= Op::CallBuiltin2) {
    const Builtin& builtin = Library::instance().at(instruction_->origin.builtin);
    if (op != Op::CallBuiltin) return call_builtin(builtin, [this] { return inputs(); });
    if (operand(2) <= most_builtin_arguments) {
      return call_builtin(builtin, [this] { return run(operand(1), operand(2)); });
    }
  } else if (info_of(op).role == Role::Builtin) {
    std::vector<Case> cases;
    add_builtin_cases(cases);
    return try_cases(cases);
  } else if (translate_plain()) {
    return;
  }
  // The interpreter does this instruction, and comes back at the next.
  jump(routine_exit());
  if (ends_flow(op) || subject_.feedback.at(pc_ + 1).is_entry) return;
  ++pc_;
  if (block_at_[pc_] == no_block) block_at_[pc_] = add_block(pc_);
  add_entry();
  --pc_;
}

// An instruction that stands for no built-in. Tells whether it has native code.
bool Builder::translate_plain() {
  const auto [a, b, c] = instruction_->operands;
  const Op op = instruction_->op;
  const Threaded& threaded = *subject_.threaded(pc_);
  switch (is_branch(op) && !jumps_when_true(op) ? opposite_branch(op) : op) {
    case Op::Move: give(reg(b)); break;
    case Op::LoadInt: give(fixnum(b)); break;
    case Op::LoadConstant:
    case Op::LoadFunction: give(constant_cell()); break;
    case Op::GetGlobal: give(defined_global()); break;
    case Op::SetGlobal: defined_global(); [[fallthrough]];
    case Op::DefineGlobal: value(Opcode::StoreGlobal, {}, {reg(a)}, threaded.b); break;
    case Op::CheckDefined: guard(is(reg(a), types::undefined), false); break;
    case Op::MakeBox: give(make_object(Kind::VariableBox, types::variable_box, {reg(b)})); break;
    case Op::GetBox:
      guard_type(reg(b), types::variable_box);
      give(load(reg(b), Tag::Object, 1));
      break;
    case Op::SetBox:
      guard_type(reg(a), types::variable_box);
      store(reg(a), Tag::Object, 1, reg(b));
      break;
    case Op::MakeClosure: {
      Refs fields = run(c, static_cast<std::int32_t>(
                               subject_.unit.routines[static_cast<std::size_t>(b)].captures));
      fields.insert(fields.begin(), constant_cell());
      give(make_object(Kind::Closure, types::closure, std::move(fields)));
      break;
    }
    case Op::SetCapture: set_capture(); break;
    case Op::Cons: give(make_pair(reg(b), reg(c))); break;
    case Op::MakeList: give(make_list(run(b, c))); break;
    case Op::MakeVector: give(make_object(Kind::Vector, types::vector, run(b, c))); break;
    case Op::MakeStructure:
    case Op::GetField:
    case Op::SetField: access_structure(); break;

    case Op::Call:
    case Op::TailCall: call_value(); break;
    case Op::CallKnown:
    case Op::TailCallKnown: call_known(); break;
    case Op::Return: value(Opcode::Return, {}, {reg(a)}); break;
    case Op::Loop: spend_fuel(1); [[fallthrough]];
    case Op::Jump: go_to(pc_ + static_cast<std::uint32_t>(c)); break;

    case Op::JumpIfTrue: decide(is(reg(a), types::false_value), false); break;
    case Op::JumpIfEq: decide({Opcode::Same, {reg(a), reg(b)}}); break;
    case Op::JumpIfEqConstant: decide({Opcode::Same, {reg(a), constant_cell()}}); break;
    case Op::JumpIfNull: decide(is(reg(a), types::null)); break;
    case Op::JumpIfPair: decide(is(reg(a), types::pair)); break;
    case Op::JumpIfSymbol: decide(is(reg(a), types::symbol)); break;
    case Op::JumpIfNumber: decide(is(reg(a), types::number)); break;
    case Op::JumpIfInstance: test_instance(); break;
    default: return false;
  }
  return true;
}

// A general case calls the built-in, so it must be reached only where the interpreter would too.
void Builder::add_builtin_cases(std::vector<Case>& cases) {
  const Op given = instruction_->op;
  const Op op = is_branch(given) && !jumps_when_true(given) ? opposite_branch(given) : given;
  if (is_on_any_numbers(op)) return add_number_cases(cases, op);
  if (op == Op::JumpIfSame) return add_equality_cases(cases);

  const auto add = [&](Type usual, auto fast_case) {
    cases.emplace_back([=, this] { fast_case(inputs()); });
    if (site_->is_general || !site_->inputs[0].is_within(usual)) {
      cases.emplace_back([this] { call_origin(); });
    }
  };
  const auto add_fixnum_case = [&](Op operation) {
    add(types::fixnum, [=, this](const Refs& x) { on_fixnums(operation, x.front(), x.back()); });
  };
  switch (op) {
    case Op::QuotientInt: return add_fixnum_case(Op::Quotient);
    case Op::RemainderInt: return add_fixnum_case(Op::Remainder);
    case Op::JumpIfEven:
    case Op::JumpIfOdd:
    case Op::Quotient:
    case Op::Remainder:
    case Op::Maximum:
    case Op::Minimum:
    case Op::Negate:
    case Op::Abs: return add_fixnum_case(op);
    case Op::JumpIfSameCharacter:
    case Op::CharacterLess:
    case Op::CharacterAtMost:
      return add(types::character, [=, this](const Refs& x) {
        guard_type(x[0], types::character);
        guard_type(x[1], types::character);
        decide({op == Op::CharacterLess     ? Opcode::Less
                : op == Op::CharacterAtMost ? Opcode::AtMost
                                            : Opcode::Same,
                x});
      });
    case Op::CharacterCode:
      return add(types::character, [this](const Refs& x) { give(character_code(x[0])); });
    case Op::JumpIfEmpty:
      return add(types::list, [this](const Refs& x) {
        leave_if(is(x[0], types::null), true, edge_to(successor(true)));
        guard_type(x[0], types::pair);
        conclude(false);
      });
    case Op::RequireBoolean:
      return add(types::boolean, [this](const Refs& x) { guard_type(x[0], types::boolean); });
    default: return add(types::any, [this](const Refs& x) { access_object(x); });
  }
}

// Either input may settle it, so the one that has always been unique is asked first.
void Builder::add_equality_cases(std::vector<Case>& cases) {
  const Refs in = inputs();
  const auto by_uniqueness_of = [this](std::size_t index, Type type) {
    return [=, this] {
      const Refs both = inputs();
      const bool is_simple = type == types::fixnum || type == types::symbol;
      guard(is_simple ? is(both[index], type) : Test{Opcode::IsUnique, {both[index]}});
      decide({Opcode::Same, both});
    };
  };
  for (std::size_t i = 0; i < in.size() && !site_->is_general; ++i) {
    const Type type = seen(i, in[i]);
    if (!type.is_within(types::unique)) continue;
    cases.emplace_back(by_uniqueness_of(i, site_->was_reached ? type : types::unique));
    return;
  }
  cases = {by_uniqueness_of(0, types::unique), by_uniqueness_of(1, types::unique),
           [this] { call_origin(); }};
}

Builder::Refs Builder::run(std::int32_t first, std::int32_t count) {
  return {registers_.begin() + first, registers_.begin() + first + count};
}

// The instruction's single registers and integers.
Builder::Refs Builder::inputs() {
  Refs found;
  for (std::size_t i = 0; i < instruction_->operands.size(); ++i) {
    const Operand kind = info_of(instruction_->op).operands[i];
    if (kind == Operand::Reg) found.push_back(reg(operand(i)));
    if (kind == Operand::Int) found.push_back(fixnum(operand(i)));
  }
  return found;
}

// The type to expect of an input. Code that has not run is taken to work on fixnums.
Type Builder::seen(std::size_t index, Ref input) const {
  if (graph_[input].type != types::any && !site_->was_reached) return graph_[input].type;
  if (graph_[input].is_constant()) return graph_[input].type;
  return site_->inputs[index].is_empty() ? types::fixnum : site_->inputs[index];
}

// A collection may move a constant that is an object, so only its type is certain.
Ref Builder::constant_cell() {
  const std::int32_t cell = subject_.threaded(pc_)->b;
  const Value constant = subject_.cells[static_cast<std::size_t>(cell)];
  if (!constant.is_pointer()) return graph_.constant(constant);
  return value(Opcode::LoadConstant, classify(constant), {}, cell);
}

Ref Builder::defined_global() {
  const Ref global = value(Opcode::LoadGlobal, types::any, {}, subject_.threaded(pc_)->b);
  guard(is(global, types::undefined), false);
  return global;
}

// Ends the instruction with this result, whatever it does with one.
void Builder::give(Ref result) {
  const Op op = instruction_->op;
  const Operand destination = info_of(op).operands[0];
  if (op == Op::TailCall) {
    value(Opcode::Return, {}, {result});
  } else if (is_branch(op)) {
    decide(is(result, types::false_value), false);
  } else if (destination == Operand::Out || destination == Operand::Window) {
    reg(operand(0)) = result;
  }
}

// Ends the instruction with the answer of a test, or with its opposite.
void Builder::decide(Test test, bool meaning) {
  if (!is_branch(instruction_->op)) {
    const BlockId otherwise = add_block(pc_);
    const bool is_cold = graph_.blocks[block_].is_cold;
    leave_if(std::move(test), !meaning, edge(otherwise, pc_));
    conclude(true);
    open(otherwise);
    graph_.blocks[otherwise].is_cold = is_cold;
    return conclude(false);
  }
  // The way that has been seen stays in line.
  bool leaves_on = jumps_when_true(instruction_->op);
  const bool turns_round = !subject_.feedback.at(pc_ + 1).was_reached &&
                           subject_.feedback.at(successor(leaves_on)).was_reached;
  if (turns_round) leaves_on = !leaves_on;
  leave_if(std::move(test), leaves_on == meaning, edge_to(successor(leaves_on)));
  if (turns_round) conclude(!leaves_on);
}

void Builder::conclude(bool truth) {
  if (is_branch(instruction_->op)) return go_to(successor(truth));
  give(graph_.constant(Value::boolean(truth)));
  if (block_ != no_block) go_to(pc_ + 1);
}

std::uint32_t Builder::successor(bool truth) const {
  const bool jumps = truth == jumps_when_true(instruction_->op);
  return pc_ + (jumps ? static_cast<std::uint32_t>(operand(2)) : 1);
}

}  // namespace pupil::native::ir
