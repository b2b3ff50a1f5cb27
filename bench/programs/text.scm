; Text: building sentences, splitting them into words, and comparing and rewriting the words.

(define vocabulary
  (vector "level" "the" "picture" "of" "a" "racecar" "turns" "at" "noon" "beside" "every" "kayak"))

(define (sentence seed count)
  (let ((word (vector-ref vocabulary (remainder seed 12))))
    (if (= count 1)
        (string-append word " " (number->string (remainder seed 1000)))
        (string-append word " " (sentence (remainder (* seed 16807) 2147483647) (- count 1))))))

(define (split text)
  (let loop ((start 0) (end 0))
    (cond ((= end (string-length text)) (list (substring text start end)))
          ((char=? (string-ref text end) #\space)
           (cons (substring text start end) (loop (+ end 1) (+ end 1))))
          (else (loop start (+ end 1))))))

(define (palindrome? word)
  (string=? word (list->string (reverse (string->list word)))))

(define (capitalise word)
  (string-append (string (char-upcase (string-ref word 0)))
                 (substring word 1 (string-length word))))

(define (score text)
  (let ((palindromes (filter palindrome? (split text))))
    (string-length (apply string-append (map capitalise palindromes)))))

(define answer
  (do ((seed 1 (+ seed 1))
       (total 0 (+ total (score (sentence seed 12)))))
      ((> seed 60000) total)))

(unless (equal? answer 1337801) (error "wrong answer:" answer))
(display answer)
(newline)
