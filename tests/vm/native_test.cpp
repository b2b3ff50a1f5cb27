// Native code must leave the machine exactly as the interpreter does, so these tests compare them.

#include <gtest/gtest.h>

#include "tests/vm/tiers.h"

namespace pupil::testing {
namespace {

using Policy = NativeTier::Policy;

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

// Calls the built-in by its name and as a value, each from a function that has seen nothing else.
void expect_agreement_on_builtin(const std::string& name, const std::vector<std::string>& calls) {
  const bool is_binary = calls.front().front() == '2';
  const std::string parameters = is_binary ? " x y" : " x";
  std::string source =
      "(define (named" + parameters + ") (" + name + parameters + "))" + "(define (inner g" +
      parameters + ") (list (g" + parameters + ")))" + "(define (last g" + parameters + ") (g" +
      parameters + "))" +
      "(define long (iota 40)) (define ring (list 1 2)) (set-cdr! (cdr ring) ring)";
  for (const std::string& call : calls) {
    const std::string arguments = call.substr(1) + ")";
    // The first call brings feedback, and the later ones run the code that is made from it.
    for (int turn = 0; turn < 3; ++turn) {
      source +=
          "\n(named" + arguments + " (inner " + name + arguments + " (last " + name + arguments;
    }
  }
  expect_agreement(source, {.fuel = 1000});
}

TEST(Native, AgreesOnBuiltinsOfOneValueThatItWritesOut) {
  for (const std::string name :
       {"pair?", "null?",   "not",       "symbol?",   "number?",    "boolean?",
        "char?", "string?", "vector?",   "box?",      "procedure?", "integer?",
        "add1",  "sub1",    "zero?",     "even?",     "odd?",       "inexact",
        "real?", "exact?",  "positive?", "negative?", "make-vector"}) {
    expect_agreement_on_builtin(
        name, {"1 0", "1 -3", "1 'a", "1 #f", "1 '()", "1 car", "1 2.0", "1 (vector)", "1 \"a\"",
               "1 #\\a", "1 (box 1)", "1 1/2", "1 1152921504606846975"});
  }
  for (const std::string name : {"sqrt", "abs", "-"}) {
    expect_agreement_on_builtin(name, {"1 2.25", "1 0.0", "1 -0.0", "1 +inf.0", "1 -4.0", "1 9"});
  }
  for (const std::string name : {"car", "cdadr", "length", "list?", "reverse"}) {
    expect_agreement_on_builtin(name, {"1 '(1 (2 3))", "1 long", "1 '()", "1 '(1 . 2)", "1 ring"});
  }
  for (const std::string name :
       {"char-alphabetic?", "char-numeric?", "char-whitespace?", "char-upcase", "char-downcase",
        "char-upper-case?", "char-lower-case?"}) {
    expect_agreement_on_builtin(name, {"1 #\\a", "1 #\\Z", "1 #\\7", "1 #\\space", "1 #\\λ"});
  }
  expect_agreement_on_builtin("force", {"1 (make-promise 1)", "1 (delay 2)", "1 3"});
  expect_agreement_on_builtin("unbox", {"1 (box 1)", "1 (vector 1)"});
}

TEST(Native, AgreesOnBuiltinsOfTwoValuesThatItWritesOut) {
  for (const std::string name :
       {"+", "-", "*", "max", "min", "=", "<", "<=", ">", ">=", "cons", "eq?", "eqv?", "equal?"}) {
    expect_agreement_on_builtin(name, {"2 1 2", "2 2 1", "2 2 2", "2 1152921504606846975 2",
                                       "2 1 2.5", "2 'a '(a)", "2 '(a) '(a)"});
  }
  for (const std::string name : {"memq", "memv", "member", "assq", "assv", "assoc"}) {
    expect_agreement_on_builtin(
        name, {"2 1 '((0) (1) 1)", "2 3 '((0) (1))", "2 35 long", "2 35 (map list long)",
               "2 50 long", "2 1 '()", "2 3 '((1) . 2)", "2 3 ring", "2 '(1) '(((1)) (1))"});
  }
  expect_agreement_on_builtin("append", {"2 long '(1)", "2 '() 5", "2 '(1) 5", "2 '(1 . 2) '()"});
  for (const std::string name : {"quotient", "remainder", "modulo"}) {
    expect_agreement_on_builtin(name, {"2 -7 2", "2 -6 3", "2 -1 5", "2 0 5", "2 7 -2", "2 -7 0"});
  }
  for (const std::string name : {"list-tail", "list-ref"}) {
    expect_agreement_on_builtin(name,
                                {"2 long 0", "2 long 39", "2 long 40", "2 long -1", "2 ring 7"});
  }
  expect_agreement_on_builtin("make-vector",
                              {"2 3 'a", "2 0 1", "2 70 long", "2 -1 0", "2 2000 0"});
  expect_agreement_on_builtin("set-box!", {"2 (box 1) 2", "2 (vector 1) 2"});
}

TEST(Native, AgreesOnSeveralNumbersAndSeveralValues) {
  std::string source = R"(
    (define (f x y z) (list (< x y z) (>= x y z) (if (= x y z) 1 2) (max x y z) (min x y z)))
    (define (two x) (if x (values x 2) (values 1 2 3)))
    (define (g x) (let-values (((a b) (two x))) (cons a b))))";
  for (const std::string numbers : {"1 2 3", "3 2 2", "2 2 2", "1 3 2", "2 1 3", "1 2.5 3"}) {
    source += "\n(f " + numbers + ")";
  }
  expect_agreement(source + "(g 1) (g 2) (g 3) (g #f)", {.inlines = true});
}

TEST(Native, AgreesOnRestListsAndApply) {
  for (const std::string callee :
       {"(lambda all all)", "(lambda (a . b) (list a b))", "(lambda (a b c . d) (list c d))",
        "(lambda (a b c) (list c b a))", "(lambda (a b [c 5] . d) (list c d))",
        "(lambda (a b c d e f g h) (list h a))", "(lambda (a #:key [k 1] . b) (list k b))"}) {
    std::string source = "(define (make n) (lambda (x) n)) (define f " + callee + R"()
      (define (direct g) (list (g 1 2 3))) (define (last g) (g 1 2))
      (define (spread g l) (list (apply g l))) (define (mixed g l) (apply g 0 l)))";
    for (const std::string list : {"'(1 2 3)", "'(1 2)", "(iota 8)", "'()", "'(1 2 . 3)"}) {
      const std::string calls =
          "(direct f) (last f) (spread f " + list + ") (mixed f " + list + ")\n";
      source += calls + calls + calls;
    }
    expect_agreement(
        source + "(direct (make 1)) (spread (make 1) '(1)) " +
        "(spread + '(1 2)) (spread + (iota 64)) (spread + (iota 65)) (mixed - '(1))" +
        "(spread car '(1 2)) (spread + '(1 . 2)) (spread map (list - '(1))) (mixed + '(a))");
  }
}

TEST(Native, AgreesOnStructuresAndTheirSubtypes) {
  std::string source = R"(
    (struct shape (size) #:mutable #:transparent) (struct disc shape (hole)) (struct ring disc ())
    (struct other (size))
    (define (f x) (list (if (disc? x) (disc-hole x) 0) (if (not (shape? x)) 1 2)))
    (define (g x) (set-shape-size! x (shape (shape-size x))) (shape-size x)))";
  for (const std::string x : {"(shape 1)", "(disc 1 2)", "(ring 1 2)", "(other 1)", "5", "#(1)"}) {
    source += "\n(f " + x + ") (g " + x + ")";
  }
  expect_agreement(source, {.inlines = true});
}

// An exact zero is not 0.0: it has no sign, and its product with anything is exact.
TEST(Native, AgreesWhereFloatsMeetFixnums) {
  for (const std::string body :
       {"(+ x y)", "(- x y)", "(* x y)", "(/ x y)", "(< x y)", "(= x y)"}) {
    std::string source = "(define (f x y) " + body + ") (define (g y x) " + body + ")";
    for (const std::string exact : {"3", "3", "0", "9007199254740993"}) {
      for (const std::string inexact : {"2.5", "0.0", "-0.0", "9007199254740992.0", "+nan.0"}) {
        source += "\n(f " + exact + " " + inexact + ") (g " + exact + " " + inexact + ")";
      }
    }
    expect_agreement(source);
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

TEST(Native, AgreesWhenItTakesOverFromTheInterpreter) {
  expect_agreement(busy_program, {.policy = Policy::WhenHot, .inlines = true});
}

TEST(Native, RunsOutOfFuelAtTheSameInstruction) {
  for (const int fuel : {1, 2, 3, 4, 5, 100, 65535, 65536, 65537, 65538, 150000}) {
    expect_agreement(busy_program, {.fuel = static_cast<std::uint64_t>(fuel)});
  }
}

#ifdef __x86_64__
TEST(Native, IsMadeOnlyOnceAProgramIsHot) {
  const std::string loop = "(define (f n) (if (= n 0) 'done (f (- n 1))))";
  Session session;
  EXPECT_EQ(session.run(loop + "(f 1000)"), "done");
  EXPECT_EQ(session.machine.native.compilations(), 0U);
  EXPECT_EQ(session.run(loop + "(f 1000000)"), "done");
  EXPECT_EQ(session.machine.native.compilations(), 1U);

  session.machine.reset();
  session.machine.native.set_policy(Policy::Never);
  EXPECT_EQ(session.run(loop + "(f 1000000)"), "done");
  EXPECT_EQ(session.machine.native.compilations(), 0U);
}

TEST(Native, IsMadeAgainWhenItsGuardsKeepFailing) {
  Session session;
  session.run(R"(
    (define (sum step) (do ((i 0 (+ i 1)) (total step (+ total step))) ((= i 400000) total)))
    (define (exact) (sum 1))
    (define (inexact) (sum 0.5)))");
  EXPECT_EQ(session.call("exact"), "400001");
  EXPECT_EQ(session.machine.native.compilations(), 1U);
  EXPECT_EQ(session.call("inexact"), "200000.5");
  EXPECT_EQ(session.call("exact"), "400001");
  EXPECT_EQ(session.machine.native.compilations(), 2U);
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
