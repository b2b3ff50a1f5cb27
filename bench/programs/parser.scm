; A tokeniser and a recursive-descent parser for a small language of expressions.

(define keywords '(let in if then else))

(define (tokenise text)
  (let ((end (string-length text)))
    (define (span start test)
      (let loop ((i start)) (if (and (< i end) (test (string-ref text i))) (loop (+ i 1)) i)))
    (let loop ((i 0) (tokens '()))
      (if (= i end)
          (reverse (cons '(end) tokens))
          (let ((c (string-ref text i)))
            (cond ((char-whitespace? c) (loop (+ i 1) tokens))
                  ((char-numeric? c)
                   (let ((stop (span i char-numeric?)))
                     (loop stop
                           (cons (cons 'number (string->number (substring text i stop))) tokens))))
                  ((char-alphabetic? c)
                   (let* ((stop (span i char-alphabetic?))
                          (name (string->symbol (substring text i stop))))
                     (loop stop
                           (cons (if (memq name keywords) (list name) (cons 'name name)) tokens))))
                  (else
                   (loop (+ i 1)
                         (cons (list (case c
                                       ((#\() 'open) ((#\)) 'close) ((#\,) 'comma) ((#\=) '=)
                                       ((#\+) '+) ((#\-) '-) ((#\*) '*) ((#\/) '/) ((#\<) '<)
                                       (else (error "unexpected character" c))))
                               tokens)))))))))

(define (parse tokens)
  (define (peek) (caar tokens))
  (define (advance!) (let ((token (car tokens))) (set! tokens (cdr tokens)) token))
  (define (expect! kind) (if (eq? (peek) kind) (cdr (advance!)) (error "expected" kind)))
  (define (after kind) (expect! kind) (expression))
  (define (chain operators operand)
    (let loop ((left (operand)))
      (if (memq (peek) operators)
          (let ((operator (car (advance!)))) (loop (list operator left (operand))))
          left)))
  (define (expression)
    (case (peek)
      ((let) (advance!)
             (let* ((name (expect! 'name)) (value (after '=)) (body (after 'in)))
               (list 'let name value body)))
      ((if) (let* ((test (after 'if)) (yes (after 'then)) (no (after 'else)))
              (list 'if test yes no)))
      (else (chain '(< =) sum))))
  (define (sum) (chain '(+ -) product))
  (define (product) (chain '(* /) atom))
  (define (arguments)
    (let ((first (expression)))
      (if (eq? (car (advance!)) 'comma) (cons first (arguments)) (list first))))
  (define (atom)
    (case (peek)
      ((number) (expect! 'number))
      ((open) (let ((inner (after 'open))) (expect! 'close) inner))
      (else (let ((name (expect! 'name)))
              (if (eq? (peek) 'open) (begin (advance!) (cons name (arguments))) name)))))
  (let ((tree (expression))) (expect! 'end) tree))

(define (leaves tree)
  (cond ((null? tree) 0) ((pair? tree) (+ (leaves (car tree)) (leaves (cdr tree)))) (else 1)))

(define source
  (let loop ((i 0) (text "total"))
    (if (= i 40)
        text
        (loop (+ i 1)
              (string-append "let total = if width * " (number->string (* i 37))
                             " < limit(height, depth + 1) then (total - offset) / 2\n"
                             "  else scale(total * (rate + 100), 12) in " text)))))

(define answer
  (do ((i 0 (+ i 1)) (total 0 (+ total (leaves (parse (tokenise source)))))) ((= i 700) total)))

(unless (equal? answer 672700) (error "wrong answer:" answer))
(display answer)
(newline)
