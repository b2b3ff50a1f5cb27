// Each pass over the IR, judged by the text of a small function after it.

#include "vm/native/ir/passes.h"

#include <gtest/gtest.h>

#include "runtime/builtins/library.h"
#include "tests/vm/session.h"
#include "vm/native/ir/build.h"
#include "vm/native/ir/printer.h"
#include "vm/native/registers/location.h"

namespace pupil::native::ir {
namespace {

using Pass = void (*)(Graph&);

// The graph of the source's last function, after these passes. The feedback is that every
// instruction ran with `seen` in every register.
std::string after(std::initializer_list<Pass> passes, const std::string& source,
                  Value seen = Value()) {
  const Program program = testing::compile_scheme(source);
  Machine machine;
  const Unit& unit = machine.load(program);
  const Function& function = program.functions[program.forms.back().first_function];
  std::vector<Value> cells(unit.first_function_cell + program.functions.size());
  for (std::uint32_t i = 0; i < program.constant_count; ++i) cells[i] = machine.constant(unit, i);
  Feedback feedback(program, function);
  const std::vector<Value> frame(function.registers, seen);
  for (std::uint32_t pc = 0; pc < function.code_size; ++pc) feedback.observe(pc, frame.data());

  Graph graph = build_graph({unit, function, cells, feedback});
  for (const Pass pass : passes) pass(graph);
  return "\n" + print(graph);
}

const char* const choice = "(define (f x) (if (pair? x) (car x) x))";

TEST(Builder, GivesEachBlockTheLiveRegistersAndEachGuardAnExit) {
  EXPECT_EQ(after({}, choice), R"ir(
b0 start(r0 %0):
  unless Is %0 pair: b1 (r0=%0)
  unless Is %0 pair: exit 1 (r0=%0)
  %1 = Load %0 -1
  Return %1
b1(r0 %2):
  Return %2
)ir");
}

TEST(Builder, SavesOnlyLiveRegistersAtACall) {
  EXPECT_EQ(after({}, "(define (f x y) (cons (f y y) x))"), R"ir(
b0 start(r0 %0, r1 %1):
  unless HasStack r2: exit 2 (r0=%0, r3=%1, r4=%1)
  SpendFuel 1 or exit 2 (r0=%0, r3=%1, r4=%1)
  CallKnown %1 %1 r2 to b1 (r0=%0)
b1 landing(r0 %2, r2 %3):
  unless HasRoom 2: exit 3 (r0=%2, r2=%3)
  %4 = Allocate %3 %2 1
  Return %4
)ir");
}

TEST(Builder, WritesOutABuiltinThatWasCalledAsAValue) {
  const Value car = Library::instance().get(Vocabulary::Scheme, "car").value();
  EXPECT_EQ(after({}, "(define (f g x) (g x))", car), R"ir(
b0 start(r0 %0, r1 %1):
  unless Same %0 car: exit 3 (r0=%1, r1=%0)
  unless Is %1 pair: exit 3 (r0=%1, r1=%0)
  %2 = Load %1 -1
  SpendFuel 1 or exit 3 (r0=%1, r1=%0)
  Return %2
)ir");
}

TEST(SimplifyBlocks, MakesABlockWithOnePredecessorItsChild) {
  EXPECT_EQ(after({simplify_blocks}, choice), R"ir(
b0 start(r0 %0):
  unless Is %0 pair: b1
  unless Is %0 pair: exit 1 (r0=%0)
  %1 = Load %0 -1
  Return %1
b1:
  Return %0
)ir");
}

TEST(NumberValues, ReusesLoadsAndTests) {
  EXPECT_EQ(after({number_values}, "(define (f x) (if (cadr x) (cddr x) x))"), R"ir(
b0 start(r0 %0):
  unless Is %0 pair: exit 0 (r0=%0)
  %1 = Load %0 7
  unless Is %1 pair: exit 0 (r0=%0)
  %2 = Load %1 -1
  if Is %2 false: b1 (r0=%0)
  %3 = Load %1 7
  Return %3
b1(r0 %4):
  Return %4
)ir");
}

TEST(NumberValues, LoadsAgainAfterAStoreThatMayAlias) {
  EXPECT_EQ(after({number_values}, "(define (f x y) (set-cdr! y (cdr x)) (eq? (cdr y) (cdr x)))"),
            R"ir(
b0 start(r0 %0, r1 %1):
  unless Is %0 pair: exit 0 (r0=%0, r1=%1)
  %2 = Load %0 7
  unless Is %1 pair: exit 1 (r0=%0, r1=%1, r2=%2)
  Store %1 %2 7
  %3 = Load %0 7
  unless Same %2 %3: b1
  Return #true
b1():
  Return #false
)ir");
}

TEST(InferTypes, DropsAGuardThatATestHasAnswered) {
  EXPECT_EQ(after({simplify_blocks, infer_types}, choice), R"ir(
b0 start(r0 %0):
  unless Is %0 pair: b1
  %1 = Load %0 -1
  Return %1
b1:
  Return %0
)ir");
}

TEST(InferTypes, CarriesTypesRoundALoop) {
  EXPECT_EQ(after({simplify_blocks, infer_types}, "(define (f i n) (if (< i n) (f (+ i 1) n) i))"),
            R"ir(
b0 start(r0 %0, r1 %1):
  unless Is %0 fixnum: exit 0 (r0=%0, r1=%1)
  unless Is %1 fixnum: exit 0 (r0=%0, r1=%1)
  Jump to b1 (r0=%0, r1=%1)
b1 loop(r0 %2 fixnum, r1 %3 fixnum):
  unless Less %2 %3: b2
  %4 = Add %2 1 or exit 1 (r0=%2, r1=%3)
  SpendFuel 1 or exit 2 (r0=%4, r1=%3)
  Jump to b1 (r0=%4, r1=%3)
b2:
  Return %2
)ir");
}

TEST(UnboxFloats, KeepsADoubleThroughALoopAndMixesItWithAFixnum) {
  EXPECT_EQ(after({optimise}, "(define (f x) (if (< x 100) (f (* 2 (* x x))) x))",
                  Value::try_small_float(1.5)),
            R"ir(
b0 start(r0 %0):
  unless Is %0 float: exit 0 (r0=%0)
  %1 = Unbox %0
  Jump to b1 (r0=%1)
b1 loop(r0 %2 double):
  %3 = Unbox 100f
  unless FloatLess %2 %3: b2
  %4 = FloatMultiply %2 %2 or exit 1 (r0=%2)
  %5 = Unbox 2f
  %6 = FloatMultiply %4 %5 or exit 2 (r1=%4)
  SpendFuel 1 or exit 3 (r0=%6)
  Jump to b1 (r0=%6)
b2:
  %7 = Box %2
  Return %7
)ir");
}

TEST(MergeRoomChecks, ChecksOnceForSeveralObjects) {
  EXPECT_EQ(after({merge_room_checks}, "(define (f x) (cons (vector x) (list x x)))"), R"ir(
b0 start(r0 %0):
  unless HasRoom 8: exit 1 (r0=%0, r1=%0)
  %1 = Allocate #header %0 3
  %2 = Allocate %0 #null 1
  %3 = Allocate %0 %2 1
  %4 = Allocate %1 %3 1
  Return %4
)ir");
}

TEST(RemoveDeadCode, DropsALoadButKeepsItsGuard) {
  EXPECT_EQ(after({remove_dead_code}, "(define (f x) (car x) x)"), R"ir(
b0 start(r0 %0):
  unless Is %0 pair: exit 0 (r0=%0)
  Return %0
)ir");
}

TEST(OrderBlocks, PutsAFallbackAfterTheRest) {
  EXPECT_EQ(after({simplify_blocks, order_blocks}, "(define (f x) (list? x))"), R"ir(
b0 start(r0 %0):
  %1 = ListLength %0 0+16/16 or b2
  Jump to b1 (r1=#true)
b1(r1 %2):
  Return %2
b2 cold:
  %3 = CallBuiltin %0 list?
  if WantsCollection: exit 1 (r1=%3)
  Jump to b1 (r1=%3)
)ir");
}

TEST(SequenceMoves, BreaksACycleThroughTheSpare) {
  const auto at = Location::frame;
  std::array<int, 5> slots = {10, 11, 12, 13, 0};
  for (const Move move :
       sequence_moves({{at(0), at(1)}, {at(1), at(2)}, {at(2), at(0)}, {at(3), at(0)}}, at(4))) {
    slots[static_cast<std::size_t>(move.to.index)] =
        slots[static_cast<std::size_t>(move.from.index)];
  }
  EXPECT_EQ(std::vector(slots.begin(), slots.end() - 1), std::vector({11, 12, 10, 10}));
}

}  // namespace
}  // namespace pupil::native::ir
