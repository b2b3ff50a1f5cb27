; Big numbers: digits of pi from Machin's formula, a factorial and a Fibonacci number.

(define (arctangent-of-inverse x unit)
  (let loop ((power (quotient unit x)) (divisor 1) (sign 1) (sum 0))
    (if (= power 0)
        sum
        (loop (quotient power (* x x))
              (+ divisor 2)
              (- sign)
              (+ sum (* sign (quotient power divisor)))))))

(define (pi-digits count)
  (let ((unit (expt 10 (+ count 10))))
    (quotient (- (* 16 (arctangent-of-inverse 5 unit)) (* 4 (arctangent-of-inverse 239 unit)))
              (expt 10 10))))

(define (factorial n)
  (do ((i 1 (+ i 1)) (product 1 (* product i)))
      ((> i n) product)))

(define (fibonacci n)
  (do ((i 0 (+ i 1)) (current 0 next) (next 1 (+ current next)))
      ((= i n) current)))

(define answer (remainder (+ (pi-digits 20000) (factorial 15000) (fibonacci 100000)) 1000000007))

(unless (equal? answer 138233930) (error "wrong answer:" answer))
(display answer)
(newline)
