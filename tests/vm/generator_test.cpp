// What the compiler makes of small programs, as `pupil disasm` shows it.

#include <gtest/gtest.h>

#include <sstream>

#include "tests/vm/session.h"
#include "vm/bytecode/disassembler.h"

namespace pupil::testing {
namespace {

// The first function's instructions on one line, without their offsets and comments.
std::string code_of(const std::string& source) {
  const Program program = compile_scheme(source);
  std::istringstream lines(disassemble(program, program.functions[0]));
  std::string code;
  for (std::string line; std::getline(lines, line);) {
    std::istringstream words(line.substr(4, line.find(';') - 4));
    if (!code.empty()) code += ';';
    for (std::string word; words >> word;) code += (code.empty() ? "" : " ") + word;
  }
  return code;
}

TEST(Generator, ComputesArgumentsInTheCalleesRegisters) {
  EXPECT_EQ(code_of("(define (f n) (if (< n 2) n (+ n (f (- n 1)))))"),
            "JumpIfLessInt r0, 2, @5; SubtractInt r2, r0, 1; CallKnown r1, f0 f; Add r2, r0, r1; "
            "Return r2; Return r0");
}

TEST(Generator, UnrollsABranchingRecursionOnce) {
  Session session;
  session.run("(define (go) (f 20)) (define (f n) (if (< n 2) n (+ (f (- n 1)) (f (- n 2)))))");
  session.machine.set_fuel(100000);
  EXPECT_EQ(session.call("go"), "6765");
  const std::uint64_t calls_as_written = 21891;
  EXPECT_LT(session.machine.fuel_used(), calls_as_written * 6 / 10);
}

TEST(Generator, TurnsASelfTailCallIntoAJump) {
  EXPECT_EQ(code_of("(define (f sum n) (if (zero? n) sum (f (+ sum n) (- n 1))))"),
            "JumpIfEqualsInt r1, 0, @4; Add r0, r0, r1; SubtractInt r1, r1, 1; "
            "Loop @0; Return r0");
}

TEST(Generator, SwapsArgumentsThroughOneSpareRegister) {
  EXPECT_EQ(code_of("(define (f a b) (f b a))"), "Move r2, r0; Move r0, r1; Move r1, r2; Loop @0");
}

TEST(Generator, RunsANamedLetInItsOwnersFrame) {
  EXPECT_EQ(code_of("(define (f n) (let loop ((i 0)) (if (< i n) (loop (+ i 1)) i)))"),
            "LoadInt r1, 0; JumpUnlessLess r1, r0, @4; AddInt r1, r1, 1; Loop @1; Return r1");
}

TEST(Generator, RunsASmallLoopThatALoopCallsInTheSameFrame) {
  const std::string last = "(define (last l) (if (null? (cdr l)) (car l) (last (cdr l))))";
  const std::string all = last + R"(
    (let all ((ls '((1 2) (3) (4 5 6))) (sum 0))
      (if (null? ls) sum (all (cdr ls) (+ sum (last (car ls)))))))";
  EXPECT_EQ(disassemble(compile_scheme(all)).find("CallKnown"), std::string::npos);
  EXPECT_EQ(Session().run(all), "11");
}

TEST(Generator, FoldsConstantsThroughAnInlinedHelper) {
  EXPECT_EQ(code_of("(define (f) (if (< 1 2) (double (+ 1 2)) 'no)) (define (double x) (* x 2))"),
            "LoadInt r0, 6; Return r0");
}

TEST(Generator, ComparesWithAnEmptyListAsAConstant) {
  EXPECT_EQ(code_of("(define (f x) (if (equal? x (list)) 1 x))"),
            "JumpUnlessEqConstant r0, (), @3; LoadInt r1, 1; Return r1; Return r0");
}

TEST(Generator, BoxesOnlyAssignedVariables) {
  EXPECT_EQ(code_of("(define (f a b) (lambda () (set! a b)))"),
            "MakeBox r0, r0; MakeClosure r2, f1, r0; Return r2");
}

TEST(Generator, MakesNoClosureForAFunctionThatIsOnlyCalled) {
  EXPECT_EQ(code_of("(define (f k l) (define (g l) (if (null? l) k (- (g (cdr l))))) (- (g l)))"),
            "Move r3, r1; Move r4, r0; CallKnown r2, f1 g; Negate r3, r2; Return r3");
}

TEST(Generator, CallsThroughTheGlobalWhenItMayChangeOrBeUndefined) {
  const std::string through_global = "GetGlobal r1, g; TailCall r1, 0";
  EXPECT_EQ(code_of("(define (f) (g)) (define (g) 1) (define (g) 2)"), through_global);
  EXPECT_EQ(code_of("(define (f) (g)) (f) (define (g) 1)"), through_global);
}

}  // namespace
}  // namespace pupil::testing
