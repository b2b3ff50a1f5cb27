; Strings: edit distances between words, a search in a long text, and sorting by letters.

(define syllables '#("an" "ber" "co" "di" "el" "for" "gra" "hu" "in" "jo" "ka"))

(define (make-word n)
  (if (< n 11)
      (vector-ref syllables n)
      (string-append (vector-ref syllables (remainder n 11)) (make-word (quotient n 11)))))

(define words (do ((i 0 (+ i 1)) (all '() (cons (make-word (* i 7919)) all))) ((= i 300) all)))

(define (edit-distance a b)
  (let ((row (make-vector (+ (string-length b) 1))))
    (do ((j 0 (+ j 1))) ((> j (string-length b))) (vector-set! row j j))
    (do ((i 0 (+ i 1))) ((= i (string-length a)) (vector-ref row (string-length b)))
      (vector-set! row 0 (+ i 1))
      (let loop ((j 0) (diagonal i))
        (when (< j (string-length b))
          (let ((above (vector-ref row (+ j 1))))
            (vector-set! row (+ j 1)
                         (min (+ above 1)
                              (+ (vector-ref row j) 1)
                              (if (char=? (string-ref a i) (string-ref b j))
                                  diagonal
                                  (+ diagonal 1))))
            (loop (+ j 1) above)))))))

(define (occurrences pattern text)
  (let ((size (string-length pattern)))
    (do ((i 0 (+ i 1))
         (count 0 (if (string=? pattern (substring text i (+ i size))) (+ count 1) count)))
        ((> (+ i size) (string-length text)) count))))

(define (insert c sorted)
  (if (or (null? sorted) (char<=? c (car sorted)))
      (cons c sorted)
      (cons (car sorted) (insert c (cdr sorted)))))

(define (letters-of word)
  (let loop ((rest (map char-upcase (string->list word))) (sorted '()))
    (if (null? rest) (list->string sorted) (loop (cdr rest) (insert (car rest) sorted)))))

(define (sum-over items f) (apply + (map f items)))

(define text (apply string-append words))

(define answer
  (list (sum-over words (lambda (a) (sum-over words (lambda (b) (edit-distance a b)))))
        (sum-over words (lambda (word) (occurrences (substring word 0 2) text)))
        (sum-over words
                  (lambda (a)
                    (let ((letters (letters-of a)))
                      (sum-over words (lambda (b) (if (string<? letters (letters-of b)) 1 0))))))))

(unless (equal? answer '(1072054 50417 44836)) (error "wrong answer:" answer))
(display answer)
(newline)
