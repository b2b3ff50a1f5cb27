; Objects as closures that take messages: a simulation of accounts and an agenda of events.

(define (make-account balance)
  (let ((history '()))
    (define (change! amount)
      (set! balance (+ balance amount))
      (set! history (list amount balance))
      balance)
    (lambda (message . arguments)
      (case message
        ((balance) balance)
        ((deposit!) (change! (car arguments)))
        ((withdraw!) (and (>= balance (car arguments)) (change! (- (car arguments)))))
        ((history) history)
        (else (error "unknown message" message))))))

(define (make-audited account)
  (let ((refusals 0))
    (lambda (message . arguments)
      (cond ((eq? message 'refusals) refusals)
            ((apply account message arguments))
            (else (set! refusals (+ refusals 1)) #f)))))

(define (make-agenda)
  (let ((events '()) (now 0))
    (define (insert event events)
      (if (or (null? events) (< (car event) (caar events)))
          (cons event events)
          (cons (car events) (insert event (cdr events)))))
    (define (after! pause action) (set! events (insert (cons (+ now pause) action) events)))
    (define (run! end)
      (when (< now end)
        (let ((event (car events)))
          (set! events (cdr events))
          (set! now (car event))
          ((cdr event))
          (run! end))))
    (lambda (message) (if (eq? message 'after!) after! run!))))

(define agenda (make-agenda))
(define accounts (map (lambda (n) (make-audited (make-account n))) '(100 200 300 400 500 600)))

(define (standing-order! from to amount period)
  ((agenda 'after!) period
                    (lambda ()
                      (when (from 'withdraw! amount) (to 'deposit! amount))
                      (standing-order! from to amount period))))

(for-each standing-order!
          accounts
          (append (cdr accounts) (list (car accounts)))
          '(13 7 29 11 5 17)
          '(3 2 7 5 1 4))
((agenda 'run!) 500000)

(define answer (map (lambda (account) (+ (account 'balance) (account 'refusals))) accounts))

(unless (equal? answer '(81969 92668 33447 2052 279917 60242)) (error "wrong answer:" answer))
(display answer)
(newline)
