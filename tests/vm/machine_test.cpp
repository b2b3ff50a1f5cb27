#include <gtest/gtest.h>

#include "runtime/limits.h"
#include "tests/vm/session.h"

namespace pupil::testing {
namespace {

using limits::mebibyte;

TEST(Machine, RunsAHundredMillionTailCallsInConstantMemory) {
  Session session;
  session.machine.heap.set_limit(mebibyte);
  EXPECT_EQ(session.run("(define (count n) (if (= n 0) 'done (count (- n 1)))) (count 100000000)"),
            "done");
}

TEST(Machine, MakesTailCallsThroughClosuresApplyAndCallCc) {
  Session session;
  session.machine.heap.set_limit(mebibyte);
  EXPECT_EQ(session.run(R"(
    (define (ping n next) (if (= n 0) 'done (next (- n 1) ping)))
    (define (pong n next) (call/cc (lambda (k) (apply next (list n pong)))))
    (ping 300000 pong))"),
            "done");
}

TEST(Machine, RunsAFunctionWhoseFrameOutgrowsTheStack) {
  std::string call = "(vector-length (vector";
  for (int i = 0; i < 100000; ++i) call += " 1";
  EXPECT_EQ(Session().run(call + "))"), "100000");
}

TEST(Machine, RecursesFiveMillionDeep) {
  EXPECT_EQ(Session().run("(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (f 5000000)"),
            "5000000");
}

TEST(Machine, NamesTheFunctionOfAnEndlessRecursion) {
  Session session;
  session.machine.heap.set_limit(8 * mebibyte);
  EXPECT_EQ(session.run(R"(
    (define (helper n) (if (< n 0) (helper 0) (list n)))
    (define (grow n) (cons (helper n) (grow (+ n 1))))
    (grow 0))"),
            "grow : ran out of memory (the limit is 8 MiB), in a recursion that may never end");
  EXPECT_EQ(session.run("(length (iota 100000))"), "100000");
}

TEST(Machine, GarbageDoesNotCountAgainstTheLimit) {
  Session session;
  session.machine.heap.set_limit(4 * mebibyte);
  EXPECT_EQ(session.run("(do ((i 0 (+ i 1)) (v #f (make-vector 100000 i))) ((= i 100) 'done))"),
            "done");
  EXPECT_EQ(session.run("(let keep ((all '())) (keep (cons 1 all)))"),
            "ran out of memory (the limit is 4 MiB)");
}

TEST(Machine, AValueInADeadRegisterDoesNotCountAgainstTheLimit) {
  for (const auto policy : {NativeTier::Policy::Never, NativeTier::Policy::AtOnce}) {
    Session session;
    session.machine.native.set_policy(policy);
    session.machine.heap.set_limit(4 * mebibyte);
    EXPECT_EQ(session.run(R"(
      (define (triangle n)
        (if (= n 0) 0 (let* ((row (iota n)) (size (length row))) (+ (triangle (- n 1)) size))))
      (triangle 1500))"),
              "1125750");
    EXPECT_EQ(session.run(R"(
      (define (from n) (cons n (delay (from (+ n 1)))))
      (define (nth s n) (if (= n 0) (car s) (nth (force (cdr s)) (- n 1))))
      (define ways (vector (lambda (s) (+ 1 (nth s 200000)))))
      ((vector-ref ways 0) (from 0)))"),
              "200001");
  }
}

TEST(Machine, SpendsExactlyOneFuelACall) {
  const std::string program = "(define (go) (f 100000)) (define (f n) (if (= n 0) 0 (f (- n 1))))";
  Session session;
  session.run(program);
  session.machine.set_fuel(100002);
  EXPECT_EQ(session.call("go"), "0");
  EXPECT_EQ(session.machine.fuel_used(), 100002U);
  session.machine.set_fuel(100001);
  EXPECT_EQ(session.call("go"), "f : ran out of fuel (the limit is 100001)");
}

TEST(Machine, StopsWhenInterrupted) {
  Session session;
  session.run("(define (spin) (spin))");
  session.machine.interrupt();
  EXPECT_EQ(session.call("spin"), "the program was stopped");
}

TEST(Machine, RestoreUndoesEveryKindOfChangeWhetherOrNotItCollected) {
  Session session;
  session.run(R"(
    (define count 0)
    (define pair (list 1 2))
    (define vec (vector 'a 'b))
    (define text (string-copy "abc"))
    (define tick (let ((n 0)) (lambda () (set! n (+ n 1)) n)))
    (define (look) (list count pair vec text (tick)))
    (define (change)
      (set! count 1) (set-car! pair (list 'new)) (vector-set! vec 0 (string->symbol "fresh"))
      (string-set! text 0 #\x) (tick) (look))
    (define (churn)
      (change)
      (do ((i 0 (+ i 1)) (all '() (cons (make-vector 1000 i) all))) ((= i 4000) (look)))))");
  session.machine.checkpoint();
  for (const char* action : {"change", "churn", "change", "churn"}) {
    EXPECT_TRUE(session.call(action).starts_with(R"((1 ((new) 2) #(fresh b) "xbc" )")) << action;
    session.machine.restore();
    EXPECT_EQ(session.call("look"), R"((0 (1 2) #(a b) "abc" 1))");
    session.machine.restore();
  }
}

TEST(Machine, ResetForgetsEverything) {
  Session session;
  for (int turn = 0; turn < 3; ++turn) {
    EXPECT_EQ(session.run("(define all (iota 200000)) (apply + all)"), "19999900000");
    session.machine.reset();
    EXPECT_LT(session.machine.heap.bytes_in_use(), 1024U);
    EXPECT_EQ(session.machine.symbols.size(), 0U);
  }
}

// Each frame holds a young list while collections happen far above and, on the way back, below the
// barrier that the last one left.
TEST(Machine, KeepsTheValuesOfDeepFramesAcrossCollections) {
  const std::string program = R"(
    (define (descend n)
      (if (= n 0) 0
          (let* ((before (list n)) (below (descend (- n 1))) (after (make-vector 20 before)))
            (+ (car (vector-ref after 19)) below (if (= (remainder n 1000) 0) (descend 500) 0)))))
    (descend )";
  EXPECT_EQ(Session().run(program + "200000)"), "20025150000");
  Session stressed;
  stressed.machine.heap.set_stress(true);
  EXPECT_EQ(stressed.run(program + "3000)"), "4877250");
}

TEST(Machine, CapturesContinuationsInDeepRecursionInLinearTime) {
  Session session;
  session.machine.set_fuel(2'000'000);
  EXPECT_EQ(session.run("(define (f n) (if (= n 0) 0 (+ 1 (call/cc (lambda (k) (k (f (- n 1))))))))"
                        "(f 100000)"),
            "100000");
}

}  // namespace
}  // namespace pupil::testing
