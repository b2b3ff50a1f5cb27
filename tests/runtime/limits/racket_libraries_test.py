"""Racket's libraries are held to fuel and memory, and share work as courses expect."""

from product import ProductTest


class RacketLibrariesTest(ProductTest):
    def run_racket(self, program, *flags, **options):
        return self.pupil("run", self.write("a.rkt", "#lang racket\n" + program), *flags, **options)

    def test_backtracking_spends_fuel_that_no_handler_catches(self):
        program = ('(with-handlers ([void void])\n'
                   '  (regexp-match #px"^(a|aa)+$" (string-append (make-string 80 #\\a) "b")))')
        self.assertIn("fuel", self.run_racket(program, "--fuel=100000", status=1).stderr)

    def test_what_a_match_remembers_is_held_to_the_memory_limit(self):
        program = '(regexp-match? #px"^(a|b)*$" (make-string 500000 #\\a))'
        self.assertIn("memory", self.run_racket(program, "--memory=8", status=1).stderr)

    def test_hash_set_does_not_copy_the_table(self):
        program = "(hash-count (foldl (lambda (k h) (hash-set h k k)) (hash) (range 20000)))"
        self.assertEqual(self.run_racket(program, "--fuel=500000").stdout, "20000\n")

    def test_deeply_nested_sets_compare(self):
        program = ("(define (nest n) (foldl (lambda (_ s) (set s)) (set) (range n)))\n"
                   "(equal? (nest 30000) (nest 30000))")
        self.assertEqual(self.run_racket(program).stdout, "#t\n")

    def test_a_string_port_is_held_to_the_memory_limit(self):
        program = ("(define line (make-string 10000 #\\a))\n"
                   "(with-output-to-string (lambda () (let loop () (display line) (loop))))")
        self.assertIn("memory", self.run_racket(program, "--memory=8", status=1).stderr)

    def test_a_program_reads_its_standard_input(self):
        done = self.run_racket("(list (read) (read-line) (read-line) (read-char))",
                               stdin=None, input="(a\n b) é\nlast")
        self.assertEqual(done.stdout, "'((a b) \" é\" \"last\" #<eof>)\n")
