"""Seeded random Racket programs that always finish without an error and print one line each.

They are typed, so that every call is right, and they reuse a few names, so that shadowing is
common. Every effect goes through `note`, whose checksum is printed with the result: a change in the
order or the number of evaluations shows even where the value stays the same.
"""

import random
from dataclasses import dataclass

PRELUDE = """#lang racket
(define checksum 0)
(define (note n) (set! checksum (modulo (+ (* checksum 31) n) 1000000007)) n)
(define (report index value) (printf "~a ~a ~s~n" index checksum value) (set! checksum 0))
(define (sum items) (if (null? items) 0 (+ (car items) (sum (cdr items)))))
(define-syntax-rule (swap! x y) (let ([a x]) (set! x y) (set! y a)))
(define-syntax-rule (repeat n body) (let f ([i 0]) (when (< i n) body (f (+ i 1)))))
(define-syntax either
  (syntax-rules () [(_ e) e] [(_ e more ...) (let ([b e]) (if b b (either more ...)))]))
"""

NAMES = "a b c d e f g i n x y car max".split()
DATA = ["int", "int", "int", "bool", "list", "number"]
INTEGERS = [0, 1, 2, 3, -1, 7, 127, 128, -129, 32768, 2**31, 2**60 - 1, -2**60, 2**64]
NUMBERS = ["1/2", "-7/3", "0.5", "-2.25", "1e21", "1/4294967296", "2147483647/2"]


@dataclass(frozen=True)
class Variable:
    type: str  # one of DATA, "vector", "function", "function2", or "escape:" and one of DATA
    mutable: bool = False


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)

    def pick(self, options):
        # Only random() itself is promised to give the same numbers in every version of Python.
        return options[int(self.random.random() * len(options))]

    def chance(self, probability):
        return self.random.random() < probability

    def names(self, count):
        chosen = []
        for _ in range(count):
            chosen.append(self.pick([name for name in NAMES if name not in chosen]))
        return chosen

    def variable(self, type):
        return Variable(type, self.chance(0.4))

    def program(self, index):
        scope, lines = {}, []
        for position in range(self.pick([0, 1, 2, 3, 4])):
            name, type = f"g{index}-{position}", self.pick(DATA + ["function", "function2"] * 3)
            lines.append(f"(define {name} {self.make(type, scope, self.pick([1, 2, 3]))})")
            scope[name] = self.variable(type)
        results = " ".join(self.make(self.pick(DATA), scope, 4) for _ in range(2))
        return "\n".join(lines + [f"(report {index} (list {results}))\n"])

    def make(self, type, scope, depth):
        if depth <= 0 or self.chance(0.08):
            return self.leaf(type, scope)
        if self.chance(0.2 if type.startswith("function") else 0.55):
            forms = self.ANY_TYPE + (self.CONTROL if type in DATA else [])
            return self.pick(forms)(self, type, scope, depth - 1)
        return self.operation(type, scope, depth - 1)

    def leaf(self, type, scope):
        visible = [name for name, variable in scope.items() if variable.type == type]
        if visible and self.chance(0.8):
            return self.pick(visible)
        return str(self.pick({
            "int": INTEGERS + list(range(10)) * 2, "number": NUMBERS + INTEGERS[:5],
            "bool": ["#t", "#f"], "list": ["'()", "'(1)", "'(3 1 2)"], "vector": ["(vector 1 2 3)"],
            "function": ["add1", "-", "note", "abs"], "function2": ["+", "-", "min"]}[type]))

    def fill(self, template, scope, depth):
        """Replaces each {type} with an expression."""
        pieces = template.replace("}", "{").split("{")
        return "".join(self.make(piece, scope, depth) if position % 2 else piece
                       for position, piece in enumerate(pieces))

    OPERATIONS = {
        "int": [
            "(+ {int} {int})", "(- {int} {int})", "(+ {int} 1)", "(- {int})", "(* {int} 3)",
            "(+ {int} {int} {int})", "(remainder (* {int} {int}) 1000003)", "(quotient {int} 3)",
            "(modulo {int} -7)", "(sub1 {int})", "(note {int})", "(note {int})", "(length {list})",
            "(sum {list})", "({function} {int})", "({function} {int})", "({function2} {int} {int})",
            "(apply {function2} {int} (list {int}))", "(foldl {function2} {int} {list})",
            "(vector-ref {vector} (modulo {int} 3))", "(cadr (list {int} {int}))",
            "(cdr (cons {bool} {int}))", "(or (and {bool} {int}) {int})",
            "(call-with-values (lambda () (values {int} {int})) {function2})",
            "(force (delay {int}))", "(if (not {bool}) {int} {int})"],
        "number": [
            "{int}", "(+ {number} {number})", "(- {number} {number})", "(* {number} 2/3)",
            "(/ {number} 4)", "(+ {number} 1)", "(* 1.5 {number})"],
        "bool": [
            "(< {int} {int})", "(= {int} {int})", "(>= {int} 2)", "(> 3 {int})", "(zero? {int})",
            "(<= {int} {int} {int})", "(< {number} {number})", "(even? {int})", "(null? {list})",
            "(pair? {list})", "(not {bool})", "(and {bool} {bool})", "(or {bool} {bool} {bool})",
            "(either {bool} {bool})", "(equal? {list} {list})", "(eqv? {int} {int})",
            "(eq? {bool} {bool})", "(negative? {number})"],
        "list": [
            "(cons {int} {list})", "(list {int} {int})", "(map {function} {list})",
            "(filter odd? {list})", "(reverse {list})", "`(1 ,{int} ,@{list} 2)",
            "`(,{int} . ,{list})", "(cdr (cons {int} {list}))", "(vector->list {vector})",
            "(sort {list} <)", "((lambda (_ . rest) rest) {int} {int} {int})"],
        "vector": ["(vector {int} {int} {int})", "(make-vector 3 {int})"],
    }

    def operation(self, type, scope, depth):
        if not type.startswith("function"):
            return self.fill(self.pick(self.OPERATIONS[type]), scope, depth)
        names = self.names(1 if type == "function" else 2)
        inner = {**scope, **{name: self.variable("int") for name in names}}
        clause = f"({' '.join(names)}) {self.body('int', inner, depth)}"
        return f"(case-lambda [() 0] [{clause}])" if self.chance(0.1) else f"(lambda {clause})"

    def body(self, type, scope, depth):
        effects = [self.effect(scope, depth - 1) for _ in range(self.pick([0, 0, 1, 2]))]
        return " ".join(effects + [self.make(type, scope, depth)])

    def effect(self, scope, depth):
        mutable = [name for name, variable in scope.items() if variable.mutable]
        if mutable and self.chance(0.65):
            name = self.pick(mutable)
            type = scope[name].type
            if type.startswith("function"):
                # Closing over no function or escape, it can neither recur nor outlive an escape.
                scope = {n: v for n, v in scope.items() if v.type in DATA}
            elif self.chance(0.2):
                return f"(swap! {name} {self.pick([n for n in mutable if scope[n].type == type])})"
            return f"(set! {name} {self.make(type, scope, depth)})"
        if depth > 0 and self.chance(0.4):
            opening = self.pick(["(when {bool}", "(unless {bool}", "(repeat 2"])
            return f"{self.fill(opening, scope, depth)} {self.effect(scope, depth - 1)})"
        return self.fill(self.pick(["(note {int})", "(vector-set! {vector} 1 {int})",
                                    "(for-each {function} {list})"]), scope, depth)

    def conditional(self, type, scope, depth):
        return self.fill(self.pick([
            "(if {bool} {T} {T})", "(cond [{bool} {T}] [{bool} {T}] [else {T}])",
            "(case (modulo {int} 4) [(0) {T}] [(1 3) {T}] [else {T}])",
            "(cond [(memv {int} {list}) => (lambda (_) {T})] [else {T}])",
        ]).replace("{T}", "{" + type + "}"), scope, depth)

    def sequence(self, type, scope, depth):
        return f"(begin {self.effect(scope, depth)} {self.make(type, scope, depth)})"

    def binding(self, type, scope, depth):
        form = self.pick(["let", "let", "let*", "letrec", "define", "lambda", "let-values"])
        names = self.names(self.pick([1, 1, 2, 3]))
        recursive = form in ("letrec", "define")
        inner = {n: v for n, v in scope.items() if not (recursive and n in names)}
        values = []
        for name in names:
            kind = self.pick(DATA + ["function", "function", "function2", "vector"])
            values.append(self.make(kind, inner if recursive or form == "let*" else scope, depth))
            inner = {**inner, name: self.variable(kind)}
        body, listed, operands = self.body(type, inner, depth), " ".join(names), " ".join(values)
        if form == "lambda":
            return f"((lambda ({listed}) {body}) {operands})"
        if form == "let-values":
            return f"(let-values ([({listed}) (values {operands})]) {body})"
        if form == "define":
            return f"(let () {' '.join(f'(define {n} {v})' for n, v in zip(names, values))} {body})"
        return f"({form} ({' '.join(f'[{n} {v}]' for n, v in zip(names, values))}) {body})"

    def loop(self, type, scope, depth):
        loop, other, count, left, right = self.names(5)
        outer = {n: v for n, v in scope.items() if n not in (loop, other)}
        inner = {**outer, count: Variable("int"), left: self.variable(type),
                 right: self.variable(type)}
        turns = self.pick(["0", "2", "3", self.fill("(modulo {int} 4)", outer, 0)])
        first, second = self.make(type, outer, depth - 1), self.leaf(type, outer)
        step, result = self.make(type, inner, depth), self.make(type, inner, depth - 1)
        steps = self.pick([(step, left), (right, step), (right, left)])
        operands, done = f"(- {count} 1) {' '.join(steps)}", f"(<= {count} 0)"
        again = f"({loop} {operands})"
        opening = f"(let {loop} ([{count} {turns}] [{left} {first}] [{right} {second}])"
        parameters = f"({count} {left} {right})"
        return self.pick([
            f"{opening} (if {done} {result} {again}))",
            f"{opening} (cond [{done} {result}] [(odd? {count}) {again}] [else (note 1) {again}]))",
            f"{opening} (if {done} {result} (let ([{right} {again}]) (note {count}) {right})))",
            f"(do ([{count} {turns} (- {count} 1)] [{left} {first} {steps[0]}]"
            f" [{right} {second} {steps[1]}]) ({done} {result}) {self.effect(inner, depth - 1)})",
            f"(letrec ([{loop} (lambda {parameters} (if {done} {result} ({other} {operands})))]"
            f" [{other} (lambda {parameters} ({loop} {count} {right} {left}))])"
            f" ({loop} {turns} {first} {second}))",
        ])

    def closures_from_loop(self, type, scope, depth):
        count, made, item = self.names(3)
        inner = {n: v for n, v in scope.items() if n != made}
        inner.update({count: Variable("int"), item: self.variable("int")})
        return (f"(do ([{count} 0 (+ {count} 1)] [{item} 5 (+ {item} 2)]"
                f" [{made} '() (cons {self.operation('function', inner, depth)} {made})])"
                f" ((= {count} 3) (for-each (lambda (p) (note (p (p 1)))) {made})"
                f" {self.make(type, inner, depth - 1)}))")

    def escape(self, type, scope, depth):
        escapes = [name for name, variable in scope.items() if variable.type.startswith("escape:")]
        if escapes and self.chance(0.8):
            name = self.pick(escapes)
            value = self.make(scope[name].type.removeprefix("escape:"), scope, depth - 1)
            test, otherwise = self.make("bool", scope, 1), self.make(type, scope, depth)
            return f"(if {test} ({name} {value}) {otherwise})"
        name = self.pick(NAMES)
        inner = {**scope, name: Variable("escape:" + type)}
        return f"(let/cc {name} {self.escape(type, inner, depth)})"

    def winding(self, type, scope, depth):
        return (f"(dynamic-wind (lambda () (note 11)) (lambda () {self.make(type, scope, depth)})"
                " (lambda () (note 13)))")

    def reentry(self, type, scope, depth):
        name = self.pick(NAMES)
        capture = "(call/cc (lambda (k) (set! again k) {int}))"
        value = self.fill(self.pick([
            "C", "(+ {int} C {int})", "({function2} C {int})", "(sum (list {int} C {int}))",
            "(sum (map (lambda (m) (if (= m 2) C m)) '(1 2 3)))",
            "(dynamic-wind (lambda () (note 5)) (lambda () C) (lambda () (note 7)))",
            "(let up ([m 0] [t 0]) (if (= m 3) t (up (+ m 1) (+ t (if (= m 1) C m)))))",
            "(let ([t 0]) (note C) (set! t (+ t 1)) t)",
        ]).replace("C", capture), scope, depth - 1)
        inner = {**scope, name: self.variable("int")}
        return (f"(let ([again #f] [times 0]) (let ([{name} {value}]) (set! times (+ times 1))"
                f" (note {name}) {self.effect(inner, depth - 1)}"
                f" (if (< times 3) (again (* times 10)) {self.make(type, inner, depth)})))")

    ANY_TYPE = [conditional, sequence, binding, binding, binding]
    CONTROL = [loop, loop, closures_from_loop, escape, escape, winding, reentry]


def programs(seed, count):
    generator = Generator(seed)
    return [generator.program(index) for index in range(count)]
