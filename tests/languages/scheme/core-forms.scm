; The core: definitions, quotation, procedures, conditionals and binding forms.
(define width (+ 3 4))
width                                             ; => 7

(quote (a b))                                     ; => (a b)
'(1 (2 "three") #\4 . 5)                          ; => (1 (2 "three") #\4 . 5)
’(pasted from a sheet)                            ; => (pasted from a sheet)

((lambda (n) (* n n n)) 3)                        ; => 27
((lambda () 'nothing))                            ; => nothing
((λ (a b) (- a b)) 9 2)                           ; => 7
((lambda all all))                                ; => ()
((lambda all all) 'x 'y)                          ; => (x y)
((lambda (head . tail) (list head tail)) 7 8 9)   ; => (7 (8 9))
((lambda (a b . more) more) 1 2)                  ; => ()

(if 0 'true 'false)                               ; => true
(if '() 'true 'false)                             ; => true
(if #f (car '()) 'only-this-arm)                  ; => only-this-arm

(cond ((> width 9) 'wide) ((> width 5) 'middling) (#t 'narrow))  ; => middling
(cond (#f 1) (else 'neither))                     ; => neither

(let ((width 1) (height width)) (list width height))   ; => (1 7)
(let* ((width 1) (height width)) (list width height))  ; => (1 1)
(let* ((n 1) (n (+ n 1)) (n (* n 10))) n)              ; => 20
(letrec ((ping (lambda (n) (if (= n 0) 'ping (pong (- n 1)))))
         (pong (lambda (n) (if (= n 0) 'pong (ping (- n 1))))))
  (ping 7))                                       ; => pong

(apply max '(3 9 4))                              ; => 9
(apply + 1 2 '(3 4))                              ; => 10
(map (lambda (n) (* 2 n)) '(1 2 3))               ; => (2 4 6)
(filter odd? '(1 2 3 4 5))                        ; => (1 3 5)
