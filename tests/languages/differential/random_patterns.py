"""Seeded random uses of `match`, each of which prints the clause that it chose and what that bound.

A pattern is drawn from a value, so that it nearly fits. The value is then matched against patterns
of other values and, last, of itself.
"""

import random_programs

PRELUDE = random_programs.PRELUDE + """(struct leaf (a) #:transparent)
(struct node (a b) #:transparent)
(struct twig leaf (b) #:transparent)
"""

# Each atom, and a predicate that holds of it.
ATOMS = {"0": "number?", "1": "number?", "2": "integer?", "'a": "symbol?", "'b": "symbol?",
         '"s"': "string?", "#\\c": "char?", "#f": "not", "'()": "null?", "1.0": "real?"}
# How many parts each constructor may be given.
SIZES = {"list": [1, 2, 3, 4], "vector": [0, 2, 3], "cons": [2], "box": [1], "leaf": [1],
         "node": [2], "twig": [2]}


def written(value):
    return value if isinstance(value, str) else f"({' '.join(map(written, value))})"


class Generator(random_programs.Generator):
    def value(self, depth):
        """An atom, or a list of a constructor and its parts."""
        if depth <= 0 or self.chance(0.15):
            return self.pick(list(ATOMS))
        head = self.pick(list(SIZES) + ["list"] * 5)
        parts = [self.value(depth - 1) for _ in range(self.pick(SIZES[head]))]
        return [head] + (parts[:1] * len(parts) if self.chance(0.25) else parts)

    def binder(self, names):
        """`names` is None where nothing may be bound."""
        if names is None:
            return "_"
        names.append(f"v{len(names)}")
        return names[-1]

    def pattern(self, value, names):
        if self.chance(0.2):
            return self.binder(names)
        if self.chance(0.25):
            return self.combination(value, names)
        if isinstance(value, str):
            return value if self.chance(0.4) else f"(? {ATOMS[value]} {self.binder(names)})"
        head, *parts = value
        if head in ("list", "vector") and parts:
            return self.sequence(head, parts, names)
        if head == "twig" and self.chance(0.5):
            head, parts = "leaf", parts[:1]
        return written([head] + [self.pattern(part, names) for part in parts])

    def combination(self, value, names):
        kind = self.pick(["and", "or", "not", "app", "=="])
        if kind == "and":
            return f"(and {self.binder(names)} {self.pattern(value, names)})"
        if kind == "or":
            name = self.binder(names)
            return (f"(or (and {name} {self.pattern(self.value(1), None)})"
                    f" (and {self.pattern(value, None)} (app list {name})))")
        if kind == "not":
            return f"(not {self.pattern(self.value(1), None)})"
        if kind == "app":
            return f"(app box (box {self.pattern(value, names)}))"
        return f"(== {written(value)})"

    def sequence(self, head, parts, names):
        has_tail = head == "list" and self.chance(0.2)
        items = []
        for part in parts[:-1] if has_tail else parts:
            items.append(self.pattern(part, names))
            if self.chance(0.3) and not has_tail:
                items.append(self.pick(["...", "...", "..1", "..2"]))
        if has_tail:
            return written(["list-rest", *items, self.pattern(["list", parts[-1]], names)])
        if self.chance(0.3):
            quoted = written([item if item.startswith("..") else "," + item for item in items])
            return ("`" if head == "list" else "`#") + quoted
        return written([head] + items)

    def clause(self, number, value):
        names = []
        pattern = self.pattern(value, names)
        guard = f"#:when (odd? (note {self.pick([1, 2, 3])})) " if self.chance(0.2) else ""
        return f"[{pattern} {guard}(list {number} {' '.join(names)})]"

    def program(self, index):
        value = self.value(3)
        models = [self.value(2), ["list", self.value(1), self.value(1)], value]
        clauses = " ".join(self.clause(number, model) for number, model in enumerate(models))
        return f"(report {index} (match {written(value)} {clauses} [_ 'none]))\n"


def programs(seed, count):
    generator = Generator(seed)
    return [generator.program(index) for index in range(count)]
