#include <gtest/gtest.h>

#include <map>

#include "compiler/compile.h"
#include "tools/cli/prepare_process.h"

namespace pupil {
namespace {

using Texts = std::map<std::string, std::string>;

// A program lowered from texts in memory. Its main file is main.scm.
class Lowered final : public Files {
 public:
  explicit Lowered(const std::string& text, Texts others = {}, CompileOptions options = {})
      : others_(std::move(others)), compilation_(with_files(std::move(options))) {
    lower_file(compilation_, "main.scm", text);
  }

  std::string read(const std::string& name) override {
    if (!others_.contains(name)) throw InputError("there is no " + name);
    return others_[name];
  }

  // One line for each: "LINE:COLUMN MESSAGE", then "; NOTE" if there is one.
  std::string diagnostics() const {
    std::string lines;
    for (const Diagnostic& each : compilation_.diagnostics) {
      if (!lines.empty()) lines += '\n';
      lines += std::to_string(each.position.line) + ":" + std::to_string(each.position.column) +
               " " + each.message + (each.note.empty() ? "" : "; " + each.note);
    }
    return lines;
  }

  const core::Global* global(std::string_view name) const {
    for (const core::Global* global : compilation_.module.globals) {
      if (global->name == name) return global;
    }
    return nullptr;
  }

  std::vector<FormKind> kinds() const {
    std::vector<FormKind> kinds;
    for (const core::Form& form : compilation_.module.forms) kinds.push_back(form.kind);
    return kinds;
  }

 private:
  CompileOptions with_files(CompileOptions options) {
    options.files = this;
    return options;
  }

  Texts others_;
  Compilation compilation_;
};

struct Refusal {
  std::string program;
  std::string start;  // of its only diagnostic
};

void expect_refusals(const std::string& first_line, const std::vector<Refusal>& refusals,
                     const Texts& others = {}) {
  for (const Refusal& refusal : refusals) {
    const std::string said = Lowered(first_line + refusal.program, others).diagnostics();
    EXPECT_EQ(said.substr(0, refusal.start.size()), refusal.start) << refusal.program;
    EXPECT_EQ(said.find('\n'), std::string::npos) << said;
  }
}

std::string repeated(const std::string& text, std::size_t count) {
  std::string result;
  for (std::size_t i = 0; i < count; ++i) result += text;
  return result;
}

constexpr const char* dan = "#lang dan-scheme\n";

TEST(SchemeFrontEnd, SaysWhatIsWrongWithAFormAndWhere) {
  expect_refusals(
      "",
      {{"(if 1)", "1:1 if : bad syntax; needed (if test then else)"},
       {"(quote)", "1:1 quote : bad syntax"},
       {"(define)", "1:1 define : bad syntax"},
       {"(define 5 1)", "1:9 define : needed a name here"},
       {"(define x 1 2)", "1:13 define : bad syntax"},
       {"(define (f))", "1:1 define : bad syntax; needed (define (name parameter ...) body ...)"},
       {"(define (f) (define x 1))", "1:13 define : needed an expression after the definitions"},
       {"(if 1 (define x 1))", "1:7 define : needed an expression here, not a definition"},
       {"(lambda (x x) 1)", "1:12 lambda : the name x is bound twice"},
       {"(lambda 1 1)", "1:9 lambda : needed a name here"},
       {"(let (x 1) x)", "1:7 let : bad syntax; needed (let ([name expression] ...) body ...)"},
       {"(let loop ())", "1:1 let : bad syntax; needed (let name"},
       {"(do ((i 0 1 2)) (#t))", "1:6 do : bad syntax"},
       {"(cond 1)", "1:7 cond : needed a clause in brackets here"},
       {"(cond (else 1) (2))", "1:7 cond : the else clause must be the last one"},
       {"(cond (1 =>))", "1:7 cond : needed exactly one procedure after =>"},
       {"(case 1 (1 2))", "1:10 case : bad syntax"},
       {"(set! (x) 1)", "1:7 set! : needed a name here"},
       {"(map and '())", "1:6 and : bad syntax; this is a keyword, not a variable"},
       {"(f . x)", "1:1 f : bad syntax; a call cannot have a dot"},
       {",x", "1:1 unquote : only allowed inside a quasiquote"},
       {"`(1 . ,@x)", "1:2 unquote-splicing : only allowed among the elements"},
       {"(load name)", "1:7 load : needed a literal file name"},
       {"(import (my library))", "1:9 import : Pupil lacks the library (my library)"}});
}

TEST(SchemeFrontEnd, NamesTheRacketFeaturesThatItLacks) {
  expect_refusals("#lang racket\n",
                  {{"(define (f x) (class x))", "2:15 class : this is a feature of Racket"},
                   {"(require racket/gui)", "2:10 require : Pupil lacks the library racket/gui"},
                   {"(define-syntax (m s) s)", "2:16 define-syntax : needed a name here; Pupil"}});
  EXPECT_EQ(Lowered("(future f)").global("future")->note,
            "future is a feature of Racket or another Scheme that Pupil lacks");
  EXPECT_EQ(Lowered("(lenght '())").global("lenght")->note, "did you mean length?");
}

TEST(SchemeFrontEnd, ChecksAMacroWhereItIsDefinedAndBlamesExpansionsOnTheUse) {
  expect_refusals(
      "(define-syntax m (syntax-rules ()\n",
      {{"[(_ a a) 1]))", "2:7 syntax-rules : the pattern variable a appears twice"},
       {"[(_ a ... b ...) 1]))", "2:13 syntax-rules : an ellipsis must follow a pattern"},
       {"[(_ a ...) a])) (m 1)", "2:12 syntax-rules : the pattern variable a needs as many"},
       {"[(_ a) (a ...)]))", "2:9 syntax-rules : this is followed by an ellipsis, but has no"},
       {"[(_)]))", "2:1 syntax-rules : needed a rule"},
       {"[(_) 1]))\n (m 1)", "3:2 m : bad syntax; no rule of this macro matches"},
       {"[(_ a) (if a)]))\n (m 1)",
        "3:2 if : bad syntax; needed (if test then else); in the expansion of m"},
       {"[(_) (lambda (1) 2)]))\n (m)", "3:2 lambda : needed a name here; in the expansion of m"},
       {"[(_ a) (let ([a 1]) 2)]))\n (m 5)", "3:5 let : needed a name here"},
       {"[(_ a) (list a)]))\n (m (if))", "3:5 if : bad syntax"},
       {"[(_ a) (syntax-error \"too early:\" a)]))\n (m (x))", "3:2 too early: (x)"}});
}

TEST(SchemeFrontEnd, NamesAMacroThatRunsAway) {
  prepare_process();
  const std::string endless = "3:1 m : this macro expands without end, or into too much code";
  const std::string forty = "(" + repeated("1 ", 40) + ")";
  expect_refusals(
      "(define-syntax-rule (helper e) (list e)) (define-syntax m (syntax-rules ()\n",
      {{"[(_) (m)]))\n(m)", endless},
       {"[(_) (helper (m))]))\n(m)", endless},
       {"[(_) (cond [(m)])]))\n(m)", endless},
       {"[(_) (cons-stream 1 (m))]))\n(m)", endless},
       {"[(_) (let () (define x (m)) x)]))\n(m)", endless},
       {"[(_) (begin (define x 1) (m))]))\n(m)", endless},
       {"[(_ x ...) (m x ... x ...)]))\n(m 1)", endless},
       {"[(_ k) (k k)]))\n(m m)", endless},
       {"[(_ () e) e] [(_ (n . ns) e) (m ns (+ e e))]))\n(m " + forty + " 1)", endless},
       {"[(_ () e) 'e] [(_ (n . ns) e) (m ns (e e))]))\n(m " + forty + " 1)", endless}});
}

TEST(SchemeFrontEnd, ExpandsLongRecursionsThatDoEnd) {
  prepare_process();
  const Lowered program(
      "(define-syntax any (syntax-rules () [(_) #f] [(_ a b ...) (if a #t (any b ...))]))"
      "(any " +
      repeated("#f ", 2000) + ")");
  EXPECT_EQ(program.diagnostics(), "");
}

TEST(DanScheme, KeepsItsRestrictions) {
  expect_refusals(
      dan, {{"(lambda (x) 1 2)", "2:1 lambda : bad syntax"},
            {"(define (f x) 1 2)", "2:1 define : bad syntax"},
            {"(define ((f x) y) 1)", "2:1 define : bad syntax"},
            {"(define x)", "2:1 define : bad syntax"},
            {"(lambda (x . y) 1)", "2:9 lambda : Dan Scheme has no dotted parameter lists"},
            {"(define (f . y) 1)", "2:9 define : Dan Scheme has no dotted parameter lists"},
            {"(λ (x x) 1)", "2:7 λ : the name x is bound twice"},
            {"(λ args (cons args args))", "2:9 λ : the body must be args itself"},
            {"(λ args (car (cdr args)))", "2:9 λ : the body must be args itself"},
            {"(λ args 5)", "2:9 λ : the body must be args itself"},
            {"(if 1 2)", "2:1 if : bad syntax"},
            {"(define x 1) (define x 2)", "2:22 x : this name is already defined"},
            {"(let () (define x 1) (define x 2) x)", "2:30 define : the name x is bound twice"},
            {"(define-syntax m 5)", "2:18 define-syntax : needed (syntax-rules ...) here"},
            {"(define (f) (nul? 1))", "2:14 nul? : needs to be defined; did you mean null?"},
            {"(cond [1 => car])", "2:10 => : needs to be defined; Dan Scheme leaves out =>"},
            {"(require rackunit) (list 1)", "2:21 list : needs to be defined"},
            {"(require racket/set)", "2:10 require : Pupil lacks the library racket/set"}});
}

TEST(DanScheme, HasNoOtherNames) {
  for (const std::string name : {"list", "eq?", "begin", "let*", "letrec", "filter", "set!", "when",
                                 "display", "zero?", "cadr", "nil", "case", "load", "void"}) {
    expect_refusals(dan, {{"(" + name + ")", "2:2 " + name + " : needs to be defined"}});
  }
}

TEST(SchemeModules, RefuseWhatCannotBeImported) {
  const Texts others = {{"a.rkt", "(provide f) (define (f) 1) (define (hidden) 2)"},
                        {"b.rkt", "(provide f) (define (f) 2)"},
                        {"there.rkt", "(require \"lib/back.rkt\")"},
                        {"lib/back.rkt", "(require \"../there.rkt\")"},
                        {"home.rkt", "(require \"main.scm\")"},
                        {"self.scm", "(load \"self.scm\")"}};
  const std::string cycle = "require : these files form a cycle: ";
  expect_refusals(
      dan,
      {{"(require \"a.rkt\") (hidden)", "2:20 hidden : needs to be defined"},
       {"(require (only-in \"a.rkt\" g))", "2:27 only-in : \"a.rkt\" does not provide g"},
       {"(require \"a.rkt\" \"b.rkt\")", "2:18 require : f is already imported"},
       {"(require (except-in \"a.rkt\" f))", "2:10 require : Dan Scheme has no (except-in"},
       {"(provide nothing)", "2:10 provide : nothing is not defined in this file"},
       {"(require \"there.rkt\")", "1:10 " + cycle + "there.rkt -> lib/back.rkt -> there.rkt"},
       {"(require \"home.rkt\")", "1:10 " + cycle + "main.scm -> home.rkt -> main.scm"}},
      others);
  expect_refusals(
      "",
      {{"(require \"a.rkt\") (set! f 1)", "1:25 f : a name that comes from another module"},
       {"(load \"self.scm\")", "1:7 load : these files form a cycle: self.scm -> self.scm"}},
      others);
}

TEST(SchemeFrontEnd, GivesABuiltInAGlobalOnlyIfTheProgramChangesIt) {
  const Lowered program("(define (f l) (car (cdr (reverse l)))) (set! cdr car) (define reverse 1)");
  EXPECT_EQ(program.global("car"), nullptr);
  EXPECT_EQ(program.global("cdr")->builtin->name, "cdr");
  EXPECT_EQ(program.global("reverse")->builtin->name, "reverse");
}

TEST(SchemeFrontEnd, LosesOnlyTheDefinitionsThatHaveErrors) {
  const Lowered program(
      "(define (reverse l) (if))\n(define (good) (reverse '()))\n(define (unclosed) (\n"
      "(define last-one 1)");
  EXPECT_EQ(program.kinds(), (std::vector{FormKind::Function, FormKind::Definition}));
  EXPECT_TRUE(program.global("unclosed")->broken);
  EXPECT_FALSE(program.global("good")->broken);
  const core::Global& reverse = *program.global("reverse");
  EXPECT_TRUE(reverse.broken && reverse.exported);
  EXPECT_EQ(reverse.builtin, nullptr);
  EXPECT_EQ(reverse.note, "its definition, on line 1, has an error");
}

TEST(SchemeFrontEnd, LeavesOutAStudentsOwnChecksOnRequest) {
  const std::string text =
      "(define x 1) (check-equal? x 1) (test-case \"t\" x) (module+ test (check-true #t)) x";
  using enum FormKind;
  EXPECT_EQ(Lowered(text).kinds(), (std::vector{Definition, Check, Check, Expression, Check}));
  CompileOptions options;
  options.definitions_only = true;
  EXPECT_EQ(Lowered(text, {}, options).kinds(), (std::vector{Definition, Expression}));
}

TEST(SchemeFrontEnd, ImportsASuitesUnboundAndListedNames) {
  CompileOptions options;
  options.import_unbound = true;
  options.imports = {"length", "own"};
  const Lowered suite("(define (own) (send (length (theirs (car 1)))))", {}, options);
  for (const char* name : {"send", "length", "theirs"}) EXPECT_TRUE(suite.global(name)->imported);
  EXPECT_FALSE(suite.global("own")->imported);
  EXPECT_EQ(suite.global("car"), nullptr);
}

}  // namespace
}  // namespace pupil
