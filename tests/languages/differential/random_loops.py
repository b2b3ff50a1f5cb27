"""Seeded random `for` loops over every kind of sequence, with guards, breaks and several totals.

Every element is an integer. As in random_programs.py, `note` keeps a checksum of the effects, so a
sequence or a guard that is evaluated too often, or out of turn, shows.
"""

import random_programs

PRELUDE = random_programs.PRELUDE + """(define (small n) (modulo n 4))
(define (call-all thunks) (map (lambda (f) (f)) thunks))
"""

# In these templates each E is an expression, and C the loop's clauses.
FINITE = [
    "(small E)", "(in-range (small E))", "(in-range (small E) 5)", "(in-range 4 (small E) -1)",
    "(in-inclusive-range (small E) 6 3)", "(list E E E)", "(in-list (list E E))", "'()",
    "(vector E E)", "(in-vector (vector E 5 6 7) (small E))", "(in-vector #(1 2 3 4) 3 0 -2)",
    "(in-value E)", "(values (in-range (small E)))", "(stream 3 1 4)", "(set E)",
    "(in-hash-values (hash 'k E))", "(stop-before (in-naturals) (lambda (n) (> n 2)))",
    "(stop-after (list E E E) odd?)", "(in-sequences (list E) (small E))",
]
ENDLESS = ["(in-naturals)", "(in-naturals (small E))", "(in-cycle (list E E))"]
PAIRED = ["(hash E E)", "(in-hash (hash E E))", "(in-indexed (list E E))",
          "(in-parallel (list E E) (small E))"]
LOOPS = [
    "(for C (note E))", "(for/list C E)", "(for/list C (define d E) #:break (odd? E) (+ d E))",
    "(for/list C #:final (odd? E) E)", "(for/vector C E)", "(for/vector #:length 3 #:fill 9 C E)",
    "(for/sum C E)", "(for/product C (+ 1 (small E)))", "(for/first C E)", "(for/last C E)",
    "(for/and C (and (odd? E) E))", "(for/or C (and (odd? E) E))",
    "(sort (hash->list (for/hash C (values (small E) E))) < #:key car)",
    "(sort (set->list (for/set C E)) <)", "(call-all (for/list C (lambda () E)))",
    "(for/fold ([t 0]) C (- E t))", "(for/foldr ([t '()]) C (cons E t))",
    "(for/fold ([t 0] [u 1] #:result (list t u)) C (values u (+ t E)))",
    "(for/lists (t u #:result (append t u)) C (values E (length t)))",
]
GUARDS = ["#:when (odd? E)", "#:unless (= (small E) 1)", "#:when #t", "#:break (> E 5)",
          "#:final (= (small E) 2)"]


class Generator(random_programs.Generator):
    def expression(self, scope):
        if not scope or self.chance(0.2):
            return self.pick(["1", "2", "3", "(note 6)", "(note 7)"])
        form = self.pick(["{}", "{}", "(note {})", "(+ {} {})", "(for/sum ([j (small {})]) j)"])
        return form.format(self.pick(scope), self.pick(scope))

    def fill(self, template, scope):
        return "".join(self.expression(scope) if part == "E" else part for part in template)

    def bindings(self, scope, others):
        """Clauses that run in step, and the names that they bind."""
        a, b, c = self.names(3)
        first = f"[{a} {self.fill(self.pick(FINITE), scope)}]"
        if self.chance(0.5):
            return first, [a]
        if self.chance(0.3):
            return f"{first} [({b} {c}) {self.fill(self.pick(PAIRED), scope)}]", [a, b, c]
        return f"{first} [{b} {self.fill(self.pick(others), scope)}]", [a, b]

    def names(self, count):
        start = self.pick(range(4))
        return list("abcxyz"[start:start + count])

    def program(self, index):
        is_nested = self.chance(0.35)
        others = FINITE if is_nested else FINITE + ENDLESS * 2
        clauses, scope = [], []
        groups = self.pick([1, 1, 2])
        for group in range(groups):
            text, names = self.bindings(scope, others)
            clauses.append(text)
            scope = scope + names
            if group + 1 < groups or self.chance(0.4):
                clauses.append(self.fill(self.pick(GUARDS), scope))
        loop = self.pick(LOOPS)
        loop = self.fill(loop.replace("(for", "(for*") if is_nested else loop, scope)
        return f"(report {index} {loop.replace('C', '(' + ' '.join(clauses) + ')')})\n"


def programs(seed, count):
    generator = Generator(seed)
    return [generator.program(index) for index in range(count)]
