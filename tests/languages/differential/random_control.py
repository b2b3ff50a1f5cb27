"""Seeded random programs that mix prompts, handlers, parameters, escapes and `dynamic-wind`.

Every expression gives an integer or raises one. As in random_programs.py, `note` keeps a checksum
of the effects, so the order in which extents are entered and left shows.
"""

import random_programs

PRELUDE = random_programs.PRELUDE + """(require racket/control)
(define p (make-parameter 1))
(define tag (make-continuation-prompt-tag))
(struct base (n) #:transparent)
(struct derived base ([m #:mutable]))
(define (weigh a [b (note a)] #:by [by 2]) (+ (* a by) b))
"""

# Each E is an expression. K is one that may call the continuation k, X one that may escape, and N
# one that does neither.
FORMS = [
    "(+ E E)", "(- E E)", "(note E)", "(if (odd? E) E E)", "(weigh E)", "(weigh #:by E E E)",
    "(base-n (derived E E))", "(let ([d (derived 0 E)]) (set-derived-m! d E) (derived-m d))",
    "(apply + (map (lambda (i) (+ i E)) '(1 2)))",
    "(parameterize ([p E]) (+ E (p)))", "(+ E (p))",
    "(dynamic-wind (lambda () (note 3)) (lambda () E) (lambda () (note 5)))",
    "(with-handlers ([odd? note] [zero? add1]) E)",
    "(with-handlers ([even? (lambda (n) (+ n E))]) E)", "(if (odd? E) E (raise (note E)))",
    "(reset E)", "(prompt E)", "(prompt-at tag E)",
    "(shift k K)", "(shift k K)",
    # These two may capture their own later calls of k, so with several they might never end.
    "(control k (+ N (k N)))", "(control k N)", "(shift-at tag k (- (k N) N))",
    "(if (odd? E) E (abort E))", "(let/ec out X)",
]
HANDLERS = "[number? list] [exn:fail:contract:continuation? (lambda (e) 'no-prompt)]"


class Generator(random_programs.Generator):
    def expression(self, depth, callable):
        if depth <= 0:
            return str(self.pick(range(10)))
        if callable and self.chance(0.3):
            return f"({self.pick(callable)} {self.expression(depth - 1, callable)})"
        text = ""
        for character in self.pick(FORMS):
            # An escape may have ended by the time that the body of a `shift` runs.
            visible = {"E": callable, "K": ["k"], "X": callable + ["out"], "N": []}.get(character)
            text += character if visible is None else self.expression(depth - 1, visible)
        return text

    def program(self, index):
        body = f"(prompt (prompt-at tag (prompt {self.expression(5, [])})))"
        return f"(report {index} (with-handlers ({HANDLERS}) {body}))\n"


def programs(seed, count):
    generator = Generator(seed)
    return [generator.program(index) for index in range(count)]
