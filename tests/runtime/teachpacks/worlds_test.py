"""Events played through worlds: by `pupil run --events`, and by suites."""

import json
import re

from product import ProductTest

GAME = """#lang racket
(require 2htdp/image 2htdp/universe)
(define (show x) (place-image (circle 2 "solid" "red") x 5 (empty-scene 40 10)))
(define (steer x key) (if (key=? key "left") (- x 10) x))
(define (jump w x y kind) (if (mouse=? kind "button-down") x w))
(define (main x)
  (big-bang x [to-draw show] [on-tick add1] [on-key steer] [on-mouse jump]
    [stop-when (lambda (x) (> x 3000)) (lambda (x) (text "<over>" 12 "black"))]))
"""
CSC104_GAME = """(define (grow size) (inc size))
(define (reset size key) (if (same? key " ") 1 else size))
(define (main size) (big-bang size [on-tick grow] [to-draw solid-square] [on-key reset]))
"""


class EventsTest(ProductTest):
    def play(self, program, events, *words, **options):
        return self.pupil("run", self.write("game.rkt", program), "--events",
                          self.write("moves.txt", events), *words, **options)

    def captions(self):
        return re.findall("<figcaption>(.*?)</figcaption>", (self.folder / "a.html").read_text())

    def test_each_event_reaches_its_handler_and_makes_a_frame(self):
        done = self.play(GAME + "(main 20)", '(tick 2) ; wait\n(key "left") (release "left")\n'
                         '(mouse 7 3 "button-down") (tick)', "--html", "a.html", "--images", "out")
        self.assertEqual(done.stdout, "8\n")
        self.assertEqual([caption.replace("&quot;", "'") for caption in self.captions()],
                         ["start: 20", "tick 1: 21", "tick 2: 22", "key 'left': 12",
                          "mouse 7 3 'button-down': 7", "tick 3: 8"])
        self.assertEqual([name for name in self.names() if name.startswith("out/")],
                         [f"out/frame-000{number}.png" for number in range(1, 7)])

    def test_a_long_run_keeps_some_frames_and_its_last(self):
        done = self.play(GAME + "(main 0)", "(tick 9999)", "--html", "a.html")
        self.assertEqual(done.stdout, "3001\n")
        captions = self.captions()
        self.assertEqual(captions[:2], ["start: 0", "tick 4: 4"])
        self.assertEqual(captions[-2:], ["tick 3000: 3000", "tick 3001: 3001"])

    def test_a_world_stays_text_in_the_page(self):
        self.play('#lang racket\n(require 2htdp/image 2htdp/universe)\n'
                  '(big-bang "<b>" [to-draw (lambda (w) empty-image)])', "", "--html", "a.html")
        self.assertIn("&lt;b&gt;", self.captions()[0])

    def test_csc104_plays_them_from_source_and_from_bytecode(self):
        events = '(tick 5) (key " ") (tick 2)'
        self.assertEqual(self.play(CSC104_GAME + "(main 10)", events).stdout, "3\n")
        self.pupil("compile", "game.rkt", "-o", "game.pupc")
        self.assertEqual(self.pupil("run", "game.pupc", "--events", "moves.txt").stdout, "3\n")

    def test_events_that_no_world_took_are_an_error(self):
        self.assertIn("started no world", self.play(GAME, "(tick)", status=1).stderr)

    def test_a_wrong_file_of_events_is_refused_with_its_place(self):
        for events, message in [("(tick)\n(jump)", "moves.txt:2:1: needed an event"),
                                ('(key "lft")', 'moves.txt:1:1: key: expects a key'),
                                ("(key left)", "moves.txt:1:6: needed an integer, or a string"),
                                ("(mouse 1 2)", "expects three arguments, but found two"),
                                ("(tick -1)", "expects a natural number"),
                                ("(tick", "moves.txt:1:1:")]:
            with self.subTest(events):
                self.assertIn(message, self.play(GAME + "(main 0)", events, status=2).stderr)


class SuiteTest(ProductTest):
    def scores(self, suite, submissions):
        for name, program in submissions.items():
            self.write(f"class/{name}.rkt", program)
        output = self.pupil("grade", self.write("suite.rkt", suite), "class", "--format", "jsonl")
        return {result["id"]: result["score"] for result in map(json.loads, output.stdout.split(
            "\n")[:-1]) if "id" in result}

    def test_a_suite_tests_a_game_by_its_final_world_and_frame(self):
        suite = """#lang racket
            (require rackunit 2htdp/image pupil/worlds)
            (check-equal? (final-world (main 20) (tick 3) (key "left")) 13)
            (check-equal? (final-frame (main 20) (tick))
                          (place-image (circle 2 "solid" "red") 21 5 (empty-scene 40 10)))
            (check-equal? (final-frame (main 3000) (tick 5)) (text "<over>" 12 "black"))"""
        self.assertEqual(self.scores(suite, {"right": GAME + "(main 0)",
                                             "keyless": GAME.replace("[on-key steer]", ""),
                                             "worldless": "#lang racket\n(define (main x) 13)"}),
                         {"right": 3, "keyless": 2, "worldless": 0})

    def test_so_does_a_suite_in_csc104(self):
        suite = """(require pupil/worlds)
            (same! (final-world (main 4) (key " ") (tick (inc 1))) 3)
            (same! (final-frame (main 4) (tick)) (solid-square 5))"""
        self.assertEqual(self.scores(suite, {"right": CSC104_GAME}), {"right": 2})
