#lang racket
(require "words.rkt")

(module+ test
  (require rackunit rackunit/text-ui)

  (define text #<<END
The cat saw the dog.

The dog didn't see the cat,
so the cat was a god: act 2!
END
    )

  (define-simple-check (check-same-items? actual expected)
    (equal? (list->set actual) (list->set expected)))

  (define suite
    (test-suite
     "Project 2"
     (test-equal? "tokens" (tokenize "Don't,  'stop' 42!") '("don't" "stop" "42"))
     (test-equal? "counts" (word-counts "a b A") #hash(("a" . 2) ("b" . 1)))
     (test-false "stop words" (hash-has-key? (word-counts text #:ignore '("the")) "the"))
     (test-exn "the contract" exn:fail:contract? (λ () (top-words (hash) -1)))
     (test-equal? "merging" (merge-counts (hash "a" 1) (hash "a" 2 "b" 1)) (hash "a" 3 "b" 1))
     (test-equal? "top words" (top-words (word-counts text) 4)
                  (list (entry "the" 5) (entry "cat" 3) (entry "dog" 2) (entry "2" 1)))
     (test-case "the index"
       (define index (build-index text))
       (check-equal? (search index "CAT dog") '(1 3))
       (check-equal? (search index "bird") '())
       (check-exn exn:fail:user? (λ () (search index "?"))))
     (test-equal? "bigrams" (likely-after (bigrams text) "the") "cat")
     (test-case "anagrams"
       (check-same-items? (anagram-groups text) '(("dog" "god") ("saw" "was") ("cat" "act"))))
     (test-equal? "a log" (map parse-log '("[WARN] 01:30 low disk" "?")) '((warn 90 "low disk") #f))
     (test-equal? "censoring" (censor "Cat, cats, dog." '("cat" "dog")) "***, cats, ***.")
     (test-equal? "titles" (title-case "the_old-man  SEA") "The Old Man Sea")
     (test-case "similarity"
       (check-within (similarity (word-counts "a b") (word-counts "a")) 0.7071 1e-4))
     (test-equal? "the report"
                  (with-output-to-string (λ () (print-report (word-counts "b a b") 5)))
                  "1. b      66.7%\n2. a      33.3%\n")))

  (run-tests suite))
