// What handlers may catch, and what structures and identities must survive.

#include <gtest/gtest.h>

#include "runtime/values/hash.h"
#include "runtime/values/structure.h"
#include "tests/vm/session.h"
#include "vm/bytecode/disassembler.h"

namespace pupil::testing {
namespace {

std::string guarded(const std::string& body) {
  return "(with-handlers ([(lambda (e) #t) (lambda (e) 'caught)]) " + body + ")";
}

TEST(Handlers, CatchAProgramsOwnErrorsButNoLimit) {
  const auto run = [](const std::string& body) {
    Session session;
    session.machine.set_fuel(2'000'000);
    session.machine.heap.set_limit(4 * limits::mebibyte);
    session.machine.set_output(nullptr, 100);
    return session.run(guarded(body));
  };
  EXPECT_EQ(run("(car 1)"), "caught");
  EXPECT_NE(run("(let loop () (loop))").find("ran out of fuel"), std::string::npos);
  EXPECT_NE(run("(make-vector 10000000 0)").find("ran out of memory"), std::string::npos);
  EXPECT_NE(run("(let loop () (display 1) (loop))").find("printed too much"), std::string::npos);
  EXPECT_EQ(run("(nowhere)"), "nowhere : needs to be defined");
}

TEST(Handlers, DoNotCatchAnInterruption) {
  Session session;
  session.run("(define (spin) " + guarded("(let loop () (loop))") + ")");
  session.machine.interrupt();
  EXPECT_EQ(session.call("spin"), "the program was stopped");
}

TEST(Handlers, AreGoneAfterTheErrorThatEndsARun) {
  Session session;
  session.run(
      "(define p (make-parameter 1))"
      "(define (stop) (parameterize ([p 2]) " +
      guarded("(nowhere)") +
      "))"
      "(define (fail) (raise (p)))");
  EXPECT_EQ(session.call("stop"), "nowhere : needs to be defined");
  EXPECT_EQ(session.call("fail"), "uncaught exception: 1");
}

TEST(Prompts, ResumeAGeneratorInConstantMemory) {
  Session session;
  session.machine.heap.set_limit(limits::mebibyte);
  EXPECT_EQ(
      session.run("(let loop ([step (reset (let up ([n 0]) (shift k (cons n k)) (up (+ n 1))))])"
                  "  (if (= (car step) 30000) 'done (loop ((cdr step) #f))))"),
      "done");
}

TEST(Structures, TakeOneInstructionForEachOperation) {
  const Program program = compile_scheme(
      "(define (f p) (if (box2? p) (box2 (box2-b p)) (set-box2-b! p 1))) (struct box2 (b) "
      "#:mutable)");
  const std::string code = disassemble(program, program.functions[0]);
  for (const char* op : {"JumpUnlessInstance", "GetField", "MakeStructure", "SetField"}) {
    EXPECT_NE(code.find(op), std::string::npos) << code;
  }
  EXPECT_EQ(code.find("Call"), std::string::npos) << code;
}

TEST(Structures, AndLiteralsAreSharedByProgramsWithEqualDefinitions) {
  const std::string source =
      "#lang racket\n(struct a (x) #:transparent) (define (get) (list (a 1) \"s\"))";
  Session session;
  Roots results(session.machine.heap);
  for (int i = 0; i < 2; ++i) {
    session.run(source);
    const Value get = session.machine.global(*session.unit, *session.unit->find_export("get"));
    results.add(session.machine.call(get).value);
  }
  EXPECT_EQ(&type_of(results[0].car()), &type_of(results[1].car()));
  EXPECT_EQ(results[0].cdr().car(), results[1].cdr().car());
}

TEST(Hashes, OfIdentitySurviveCollectionsAndRestoring) {
  Session session;
  Machine& machine = session.machine;
  session.run(
      "(define a (list 1)) (define b (list 1))"
      "(define (churn) (let loop ([n 40]) (when (> n 0) (make-vector 100000 n) (loop (- n 1)))))");
  const auto global = [&](std::string_view name) {
    return machine.global(*session.unit, *session.unit->find_export(name));
  };
  const std::uint32_t a = eq_hash(machine, global("a"));
  machine.checkpoint();
  const std::uint32_t b = eq_hash(machine, global("b"));
  EXPECT_NE(a, b);
  EXPECT_EQ(equal_hash(machine, global("a")), equal_hash(machine, global("b")));
  for (int i = 0; i < 2; ++i) {
    session.call("churn");
    EXPECT_EQ(eq_hash(machine, global("b")), b);
    EXPECT_EQ(eq_hash(machine, global("a")), a);
    machine.restore();
  }
}

}  // namespace
}  // namespace pupil::testing
