// Native code must leave the machine exactly as the interpreter does, so these tests compare them.

#include <gtest/gtest.h>

#include "tests/vm/session.h"

namespace pupil::testing {
namespace {

using Policy = NativeTier::Policy;

// Each form's value or error, and the fuel and memory used by then.
std::vector<std::string> history_of(const Program& program, Policy policy, std::uint64_t fuel) {
  Machine machine;
  machine.native.set_policy(policy);
  const Unit& unit = machine.load(program);
  std::vector<std::string> history;
  for (const Form& form : program.forms) {
    machine.set_fuel(fuel);
    const Outcome outcome = machine.run_form(unit, form);
    const std::string used = " after " + std::to_string(machine.fuel_used()) + " fuel and " +
                             std::to_string(machine.heap.bytes_allocated()) + " bytes";
    machine.set_fuel(limits::unlimited);
    history.push_back("line " + std::to_string(form.position.line) + ": " +
                      (outcome.error ? outcome.error->message + " at column " +
                                           std::to_string(outcome.error->position.column)
                                     : show(machine, outcome.value)) +
                      used);
  }
  return history;
}

void expect_agreement(const std::string& source, std::uint64_t fuel = limits::unlimited) {
  CompileOptions options;
  options.inline_functions = false;
  const Program program = compile_scheme(source, options);
  const std::vector<std::string> interpreted = history_of(program, Policy::Never, fuel);
  const std::vector<std::string> native = history_of(program, Policy::AtOnce, fuel);
  ASSERT_FALSE(interpreted.empty());
  for (std::size_t i = 0; i < native.size(); ++i) {
    ASSERT_EQ(native[i], interpreted[i]) << source.substr(0, source.find('\n'));
  }
}

// The edges of each representation.
const std::vector<std::string> edge_values = {"0",
                                              "1",
                                              "-1",
                                              "2",
                                              "7",
                                              "268435455",
                                              "1152921504606846975",
                                              "-1152921504606846976",
                                              "1152921504606846976",
                                              "1/2",
                                              "0.0",
                                              "-0.0",
                                              "2.5",
                                              "1e18",
                                              "1e300",
                                              "+inf.0",
                                              "+nan.0",
                                              "#t",
                                              "#f",
                                              "'()",
                                              "'a",
                                              "#\\a",
                                              "#\\λ",
                                              "\"aλ\"",
                                              "car",
                                              "(lambda () 1)",
                                              "(list 1 2)",
                                              "(list (list 1) 2 3 4)",
                                              "(vector 1 2)"};

// Calls (f x) with each of those.
void expect_agreement_on_each_edge(const std::string& body) {
  std::string source = "(define (f x) " + body + ")";
  for (const std::string& x : edge_values) source += "\n(f " + x + ")";
  expect_agreement(source);
}

// Calls (f x y) with every pair of those.
void expect_agreement_on_edges(const std::string& body) {
  std::string source = "(define (f x y) " + body + ")\n";
  for (const std::string& x : edge_values) {
    for (const std::string& y : edge_values) source += "(f " + x + " " + y + ")\n";
  }
  expect_agreement(source);
}

TEST(Native, AgreesOnEveryOperationOfTwoValues) {
  for (const std::string name :
       {"+", "-", "*", "/", "quotient", "remainder", "modulo", "max", "min", "cons", "list",
        "vector", "vector-ref", "string-ref", "char<?", "char>?", "char<=?", "char>=?", "gcd"}) {
    expect_agreement_on_edges("(" + name + " x y)");
  }
}

TEST(Native, AgreesOnEveryTestEitherWayRound) {
  for (const std::string test :
       {"(< x y)", "(<= x y)", "(= x y)", "(eq? x y)", "(equal? x y)", "(char=? x y)"}) {
    expect_agreement_on_edges("(list (if " + test + " 1 2) (if (not " + test + ") 1 2))");
  }
  for (const std::string test : {"x", "(< x 2)", "(<= x 2)", "(> x -1)", "(>= x -1)", "(= x 7)",
                                 "(even? x)", "(odd? x)", "(null? x)", "(pair? x)", "(symbol? x)",
                                 "(number? x)", "(eq? x 'a)", "(eqv? x 1152921504606846975)"}) {
    expect_agreement_on_each_edge("(list (if " + test + " 1 2) (if (not " + test + ") 1 2))");
  }
}

TEST(Native, AgreesOnEveryOperationOfOneValue) {
  for (const std::string body : {"(- x)",
                                 "(abs x)",
                                 "(+ x 1)",
                                 "(- x 1)",
                                 "(* x -3)",
                                 "(car x)",
                                 "(cdr x)",
                                 "(caar x)",
                                 "(cadr x)",
                                 "(cdar x)",
                                 "(cddr x)",
                                 "(caddr x)",
                                 "(cadddr x)",
                                 "(vector-length x)",
                                 "(string-length x)",
                                 "(char->integer x)",
                                 "(x)",
                                 "(list (x))",
                                 "(quotient x 0)",
                                 "(begin (set-car! x 5) x)",
                                 "(begin (set-cdr! x x) x)"}) {
    expect_agreement_on_each_edge(body);
  }
}

TEST(Native, TrustsOnlyWhatHoldsOnEveryWayToAnInstruction) {
  for (const std::string body :
       {"(list (+ x 1) (+ x y) (< x y))", "(list (* x 2.5) (* x y) (< x y))",
        "(let ((z (+ x y))) (list (+ z 1) (* z z)))", "(+ (if y (+ x 1) x) x)",
        "(list (if (pair? x) (car x) 0) (cdr x))", "(if (or (pair? x) y) (car x) (cdr x))",
        "(let ((z (if y (cons x x) x))) (car z))", "(list (vector-ref x 0) (vector-ref y 0))",
        "(begin (vector-set! x y x) x)", "(list (+ x 1) (+ (abs (sqrt x)) x))",
        "(let loop ((i 0) (z (+ x 1))) (if (= i 2) (+ z 1) (loop (+ i 1) y)))"}) {
    expect_agreement_on_edges(body);
  }
}

TEST(Native, DividesByConstantsExactly) {
  for (const std::int64_t divisor : {1, 2, 3, 7, 10, 641, 65536, 65537, 1000003, 268435455}) {
    const std::string by = " " + std::to_string(divisor) + ")";
    std::string source = "(define (f x) (list (quotient x" + by + " (remainder x" + by + "))";
    for (const std::int64_t near : {divisor, Value::max_fixnum / divisor * divisor}) {
      for (const int offset : {-1, 0, 1}) source += "\n(f " + std::to_string(near + offset) + ")";
    }
    expect_agreement(source + "\n(f 1152921504606846975)");
  }
}

const char* const busy_program = R"(
  (define (count n) (if (= n 0) 0 (+ 1 (count (- n 1)))))
  (define (apply-times f n x) (if (= n 0) x (apply-times f (- n 1) (f x))))
  (define (adder n) (letrec ((add (lambda (x) (if (< x 0) add (+ x n))))) add))
  (define old (make-vector 8 0))
  (define (churn n) (do ((i 0 (+ i 1))) ((= i n) old) (vector-set! old (modulo i 8) (list i))))
  (define (stack n) (let ((all '())) (apply-times (lambda (x) (set! all (cons x all)) x) n 1) all))
  (count 300000)
  (apply-times (adder 2) 100000 0)
  (churn 200000)
  (length (stack 200000))
  (apply-times (lambda (x) (call/cc (lambda (k) (k (+ x 1))))) 1000 0))";

TEST(Native, AgreesThroughCollectionsAndADeepStack) { expect_agreement(busy_program); }

TEST(Native, RunsOutOfFuelAtTheSameInstruction) {
  for (const int fuel : {1, 2, 3, 4, 5, 100, 65535, 65536, 65537, 65538, 150000}) {
    expect_agreement(busy_program, static_cast<std::uint64_t>(fuel));
  }
}

#ifdef __x86_64__
TEST(Native, IsMadeOnlyOnceAProgramIsHot) {
  const std::string loop = "(define (f n) (if (= n 0) 'done (f (- n 1))))";
  Session session;
  EXPECT_EQ(session.run(loop + "(f 1000)"), "done");
  EXPECT_FALSE(session.unit->native_code.has_value());
  EXPECT_EQ(session.run(loop + "(f 1000000)"), "done");
  EXPECT_TRUE(session.unit->native_code.has_value());

  session.machine.reset();
  session.machine.native.set_policy(Policy::Never);
  EXPECT_EQ(session.run(loop + "(f 1000000)"), "done");
  EXPECT_FALSE(session.unit->native_code.has_value());
}
#endif

TEST(Native, LetsARestoreUndoItsChanges) {
  Session session;
  session.machine.native.set_policy(Policy::AtOnce);
  session.run("(define v (vector 0)) (define (bump) (vector-set! v 0 (+ 1 (vector-ref v 0))) v)");
  session.machine.checkpoint();
  EXPECT_EQ(session.call("bump"), "#(1)");
  session.machine.restore();
  EXPECT_EQ(session.call("bump"), "#(1)");
}

}  // namespace
}  // namespace pupil::testing
