"""Calls of every function of the student languages, with good and bad arguments."""

import itertools

POOLS = {
    "n": ["0", "1", "-2", "7", "1/4", "-2.5", "#i1.5", "#i4", "100000000000000000000"],
    "m": ["3", "0", "-1/2", "#i2"],
    "i": ["7", "-2", "0", "#i4"],
    "k": ["0", "2", "5"],
    "u": ["1", "0", "1/2", "#i-0.5"],
    "s": ['"Hello"', '"ell"', '""', '"12"', '" "', '"AB"'],
    "t": ['"a"', '"ab"'],
    "d": ['"12"', '"1.5"', '"1/2"', '"#i2"', '"x"', '"1e3"'],
    "c": ["#\\a", "#\\A", "#\\1", "#\\space"],
    "y": ["'a", "'b"],
    "b": ["#true", "#false"],
    "l": ["(list 3 1 2 1)", "'()", "(list 2)"],
    "x": ["1", "(list 2)", "#i1", '"a"'],
    "L": ["(list (list (list 1 2) 3 4) (list 5 6) 7 8 9 10 11 12)", "(list 1)", "(list 1 2)",
          "'()"],
    "A": ["(list (list 1 2) (list (list 2) 3))", "'()", "(list 1)"],
    "C": ["(list #\\a #\\b)", "'()", "(list 1)"],
    "S": ['(list "a" "b")', "'()", '(list "ab")', "(list 1)"],
    "p": ["(make-posn 1 2)"],
    "a": ["0", "1.5", "#i2", '"a"', "#\\a", "'a", "#true", "#false", "'()", "(list 1)",
          "(make-posn 1 2)", "eof"],
    "F": ['"~a and ~s"', '"~v~n~e"', '"~a"', '"~z"'],
    "f": ["add1", "even?", "cons"],
    "g": ["+", "<", "cons", "add1"],
    "h": ["(make-hash (list (list 1 2)))", "(make-immutable-hash (list (list 1 2)))"],
    "v": ["(vector 1 2 3)", "(vector)"],
    "B": ["(box 1)"],
}
WRONG = ['"w"', "1.5", "-1", "(list 'w)"]

# For each list of pools, the functions whose arguments come from them.
BEGINNER = {
    "n": "abs add1 sub1 angle ceiling floor round conjugate denominator numerator exact->inexact "
         "inexact->exact exact? inexact? imag-part real-part magnitude negative? positive? zero? "
         "number->string sgn sqr even? odd? max min",
    "m": "atan cos sin tan cosh sinh exp",
    "u": "acos asin",
    "k": "sqrt log integer-sqrt integer->char int->string",
    "mm": "+ - * / < <= = > >= max min atan",
    "mi": "expt",
    "mmm": "+ - * / < = =~ range",
    "mk": "number->string-digits",
    "ii": "gcd lcm modulo quotient remainder",
    "a": "boolean? char? complex? cons? empty? eof-object? false? identity image? integer? list? "
         "null? number? posn? rational? real? string? struct? symbol? list error",
    "xx": "eq? equal? eqv? make-posn error",
    "yx": "error",
    "xxm": "equal~?",
    "b": "not boolean->string",
    "bb": "boolean=?",
    "y": "symbol->string",
    "yy": "symbol=?",
    "p": "posn-x posn-y",
    "c": "char->integer char-alphabetic? char-downcase char-lower-case? char-numeric? char-upcase "
         "char-upper-case? char-whitespace?",
    "cc": "char-ci<=? char-ci<? char-ci=? char-ci>=? char-ci>? char<=? char<? char=? char>=? "
          "char>? string",
    "s": "explode string->list string->symbol string-alphabetic? string-copy string-downcase "
         "string-length string-lower-case? string-numeric? string-upcase string-upper-case? "
         "string-whitespace?",
    "t": "string->int",
    "d": "string->number",
    "ss": "string-append string-ci<=? string-ci<? string-ci=? string-ci>=? string-ci>? string<=? "
          "string<? string=? string>=? string>? string-contains? string-contains-ci?",
    "sk": "string-ith string-ref substring",
    "skk": "substring",
    "kt": "replicate",
    "kc": "make-string",
    "kx": "make-list",
    "Fxa": "format",
    "C": "list->string",
    "S": "implode",
    "L": "caaar caadr caar cadar cadddr caddr cadr car cdaar cdadr cdar cddar cdddr cddr cdr "
         "first second third fourth fifth sixth seventh eighth rest length reverse",
    "xl": "cons list* member member? memq memq? memv remove remove-all",
    "xA": "assoc assq",
    "ll": "append",
    "lk": "list-ref",
}
INTERMEDIATE = {
    "a": "procedure?",
    "fl": "andmap ormap map filter memf argmax argmin",
    "gll": "andmap ormap map",
    "gl": "apply",
    "gkl": "apply foldl foldr",
    "gkll": "foldl foldr",
    "kf": "build-list build-string",
    "lg": "sort quicksort",
    "ff": "compose",
}
ADVANCED = {
    "a": "box box? hash? promise? vector? void? void vector force",
    "kx": "make-vector",
    "kf": "build-vector",
    "l": "list->vector",
    "v": "vector->list vector-length",
    "vk": "vector-ref",
    "vkx": "vector-set!",
    "B": "unbox",
    "Bx": "set-box!",
    "px": "set-posn-x! set-posn-y!",
    "A": "make-hash make-hasheq make-hasheqv make-immutable-hash make-immutable-hasheq "
         "make-immutable-hasheqv",
    "h": "hash-copy hash-count hash-eq? hash-equal? hash-eqv?",
    "hx": "hash-has-key? hash-ref hash-remove hash-remove!",
    "hxk": "hash-ref hash-ref! hash-set hash-set!",
    "hxf": "hash-update hash-update!",
    "hxfk": "hash-update hash-update!",
    "hg": "hash-map hash-for-each",
}
# Those whose results are not fixed or not real, or that take no good arguments here.
SINGLE = ["pi", "e", "null", "eof", "true", "false", "empty", "(random 1)", "(random 0)",
          "(random 1.5)", '(random "w")', "(random 1 2 3 4)", "(integer? (current-seconds))",
          "(make-rectangular 1 0)", "(make-polar 2 0)", '(make-polar "w" 0)', "(image=? 1 2)",
          "(exit 1 2)", "(sqrt 1/4)", "(sqrt 2)", "(expt 4 1/2)", "(expt 2 1/2)", "(log 8 2)"]
SINGLE_ADVANCED = ["(symbol? (gensym))", "(integer? (current-milliseconds))", "(sleep 0)",
                   "(< (random) 1)", '(with-input-from-string "(1 a 0.5)" read)',
                   '(with-output-to-string (lambda () (display (list 1/2 "a" #true))))',
                   '(with-output-to-string (lambda () (write (list 1/2 "a" #true))))',
                   '(with-output-to-string (lambda () (print (list 1/2 "a" #true))))',
                   '(with-output-to-string (lambda () (pretty-print (list 1 2))))',
                   '(with-output-to-string (lambda () (printf "~a~n" 1)))',
                   "(with-output-to-string newline)"]
MOST_GOOD = 14


def calls_of(name, pools):
    good = list(itertools.product(*(POOLS[pool] for pool in pools)))
    usual = good[0]
    argument_lists = [good[i * len(good) // MOST_GOOD] for i in range(MOST_GOOD)]
    argument_lists += [usual[:i] + (wrong,) + usual[i + 1:]
                       for i in range(len(usual)) for wrong in WRONG]
    argument_lists += [usual[:count] for count in range(len(usual))] + [usual + usual[-1:]]
    return [f"({' '.join((name, *arguments))})" for arguments in argument_lists]


def calls_in(level):
    tables = [BEGINNER] + [INTERMEDIATE] * (level not in ("bsl", "bsl+"))
    tables += [{"fl": "for-each"}] * (level in ("isl+", "asl")) + [ADVANCED] * (level == "asl")
    calls = SINGLE + SINGLE_ADVANCED * (level == "asl")
    for table in tables:
        for pools, names in table.items():
            calls += [call for name in names.split() for call in calls_of(name, pools)]
    # A step of zero never ends.
    return [call for call in dict.fromkeys(calls)
            if not (call.startswith("(range") and call.endswith(" 0)"))]
