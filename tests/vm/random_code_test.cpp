// Random instructions, which no compiler would emit, must do the same in both tiers.

#include <gtest/gtest.h>

#include <random>

#include "runtime/builtins/library.h"
#include "tests/vm/session.h"
#include "vm/bytecode/disassembler.h"
#include "vm/bytecode/verifier.h"

namespace pupil::testing {
namespace {

// More than the processor has for them.
constexpr int register_count = 10;
constexpr int length = 24;

// `f` gets the random code, and its arguments come from the list.
const char* const scaffold = R"(
  (list 0 1 -1 3 1152921504606846975 -1152921504606846976 2.5 -0.0 1e18 1/2 #t #f '() 'a #\a #\b
        (string #\a #\b) (list 1 2 3 4) (list (list 1.5) 2) (vector 1 2 3 4) (vector 0.5) car
        (let ((n (random 1))) (lambda () n)))
  (define (f a b c d e g h i j k) '(1 2))
  (struct two (a b) #:transparent))";

class RandomCode {
 public:
  // `type` is the constant for the structure type `two`.
  RandomCode(unsigned seed, int type) : random_(seed), type_(type) {}

  int below(std::size_t bound) { return static_cast<int>(random_() % bound); }

  // Ends by returning a list of all the registers.
  void rewrite(Program& program) {
    Function& function = program.functions[program.forms[1].first_function];
    function.code_begin = static_cast<std::uint32_t>(program.code.size());
    function.code_size = length + 2;
    for (int here = 0; here < length; ++here) program.code.push_back(instruction(program, here));
    program.code.push_back({Op::MakeList, {0, 0, register_count}, {}, {}});
    program.code.push_back({Op::Return, {}, {}, {}});
    verify(program);
  }

 private:
  static bool is_left_out(Op op) {
    return (op >= Op::Call && op <= Op::Return) || op == Op::Yield || op == Op::LoadFunction ||
           op == Op::MakeClosure || op == Op::GetGlobal || op == Op::SetGlobal ||
           op == Op::DefineGlobal;
  }

  Instruction instruction(const Program& program, int here) {
    Instruction made;
    do {
      made.op = static_cast<Op>(below(op_count));
    } while (is_left_out(made.op));
    // `list` refuses nothing, so the code goes on after each slow path.
    made.origin.builtin = Library::instance().get(Vocabulary::Scheme, "list").index;
    for (std::size_t i = 0; i < made.operands.size(); ++i) {
      made.operands[i] = operand(program, info_of(made.op).operands[i], here);
    }
    if (made.op == Op::JumpIfInstance || made.op == Op::JumpUnlessInstance)
      made.operands[1] = type_;
    if (info_of(made.op).operands[2] == Operand::Field) {
      made.operands[2] = FieldOperand{type_, made.op == Op::MakeStructure ? 2 : below(2)}.packed();
    }
    return made;
  }

  int operand(const Program& program, Operand kind, int here) {
    switch (kind) {
      case Operand::Out:
      case Operand::Reg: return below(below(2) == 0 ? 4 : register_count);
      case Operand::First:
      case Operand::Count: return below(3);
      case Operand::Int: return below(9) - 3;
      case Operand::Constant: return below(program.constant_count);
      case Operand::Ahead: return 1 + std::min(below(4), length - 1 - here);
      case Operand::Back: return -std::min(below(8), here);
      default: return 0;
    }
  }

  std::mt19937 random_;
  int type_;
};

std::string outcome_of(Machine& machine, const Program& program, NativeTier::Policy policy,
                       RandomCode chooser) {
  machine.reset();
  machine.native.set_policy(policy);
  machine.set_fuel(limits::unlimited);
  const Unit& unit = machine.load(program);
  std::string outcomes;
  for (int turn = 0; turn < 10; ++turn) {
    std::vector<Value> choices;
    Value rest = machine.run_form(unit, program.forms[0]).value;
    for (; rest.is_pair(); rest = rest.cdr()) choices.push_back(rest.car());
    std::vector<Value> arguments(register_count);
    // Some turns have only numbers, so that they stay in native code for longer.
    const std::size_t kinds = turn < 3 ? 6 : turn < 6 ? 9 : choices.size();
    for (Value& each : arguments) each = choices[static_cast<std::size_t>(chooser.below(kinds))];
    machine.set_fuel(200);
    const Outcome outcome =
        machine.call(machine.function(unit, program.forms[1].first_function), arguments);
    outcomes += std::to_string(machine.fuel_used()) + " ";
    outcomes += std::to_string(machine.heap.bytes_allocated()) + " ";
    machine.set_fuel(limits::unlimited);
    outcomes += (outcome.error ? outcome.error->message : show(machine, outcome.value)) + "\n";
  }
  return outcomes;
}

void expect_agreement_on_seeds(unsigned first, unsigned count, bool forces_collections) {
  Program start = compile_scheme(scaffold);
  verify(start);
  Machine machine;
  const Unit& unit = machine.load(start);
  std::uint32_t type = 0;
  while (!machine.constant(unit, type).is_structure_type()) ++type;
  machine.heap.set_stress(forces_collections);
  for (unsigned seed = first; seed < first + count; ++seed) {
    RandomCode random(seed, static_cast<int>(type));
    Program program = start;
    random.rewrite(program);
    ASSERT_EQ(outcome_of(machine, program, NativeTier::Policy::AtOnce, random),
              outcome_of(machine, program, NativeTier::Policy::Never, random))
        << disassemble(program, program.functions[program.forms[1].first_function]);
  }
}

TEST(RandomCode, DoesTheSameInBothTiers) { expect_agreement_on_seeds(0, 400, false); }

TEST(RandomCode, DoesTheSameWithForcedCollections) { expect_agreement_on_seeds(1000, 100, true); }

}  // namespace
}  // namespace pupil::testing
