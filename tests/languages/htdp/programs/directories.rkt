;; DrRacket keeps the language level in the three lines
;; at the top of a file.
#reader(lib "htdp-beginner-abbr-reader.ss" "lang")((modname directories) (read-case-sensitive #t) (teachpacks ()) (htdp-settings #(#t constructor repeating-decimal #f #t none #f () #f)))
;; Directory trees and web pages: mutual recursion, with list abbreviations.

(define-struct file (name size content))
(define-struct dir (name dirs files))
;; Dir is (make-dir Symbol (listof Dir) (listof File))

(define TEXT (make-dir 'Text '() (list (make-file 'part1 99 "") (make-file 'part2 52 "")
                                       (make-file 'part3 17 ""))))
(define CODE (make-dir 'Code '() (list (make-file 'hang 8 "") (make-file 'draw 2 ""))))
(define DOCS (make-dir 'Docs '() (list (make-file 'read! 19 "second"))))
(define LIBS (make-dir 'Libs (list CODE DOCS) '()))
(define TS (make-dir 'TS (list TEXT LIBS) (list (make-file 'read! 10 "first"))))

(define (fn-for-dir d)
  (... (dir-name d) (fn-for-lod (dir-dirs d)) (fn-for-lof (dir-files d))))

;; Dir -> Natural
(check-expect (how-many TS) 7)
(check-expect (how-many (make-dir 'none empty empty)) 0)
(define (how-many d) (+ (length (dir-files d)) (how-many* (dir-dirs d))))
(define (how-many* ds)
  (cond [(empty? ds) 0]
        [else (+ (how-many (first ds)) (how-many* (rest ds)))]))

;; Dir -> Natural
(check-expect (du TS) 212)
(define (du d) (+ 1 (du* (dir-dirs d)) (sizes (dir-files d))))
(define (du* ds) (if (empty? ds) 0 (+ (du (first ds)) (du* (rest ds)))))
(define (sizes fs) (if (empty? fs) 0 (+ (file-size (first fs)) (sizes (rest fs)))))

;; Dir Symbol -> (listof Symbol) or #false
(check-expect (find TS 'part3) '(TS Text part3))
(check-expect (find TS 'draw) '(TS Libs Code draw))
(check-expect (find TS 'nothing) #f)
(check-member-of (find TS 'read!) '(TS read!) '(TS Libs Docs read!))
(define (find d name)
  (cond [(has-file? (dir-files d) name) (list (dir-name d) name)]
        [(false? (find* (dir-dirs d) name)) #false]
        [else (cons (dir-name d) (find* (dir-dirs d) name))]))
(define (find* ds name)
  (cond [(empty? ds) #false]
        [(not (false? (find (first ds) name))) (find (first ds) name)]
        [else (find* (rest ds) name)]))
(define (has-file? fs name)
  (and (cons? fs) (or (symbol=? (file-name (first fs)) name) (has-file? (rest fs) name))))

;; Dir -> (listof (listof Symbol))
(check-expect (ls-r LIBS) '((Libs Code hang) (Libs Code draw) (Libs Docs read!)))
(define (ls-r d) (prefix-all (dir-name d) (append (names (dir-files d)) (ls-r* (dir-dirs d)))))
(define (ls-r* ds) (if (empty? ds) '() (append (ls-r (first ds)) (ls-r* (rest ds)))))
(define (names fs) (if (empty? fs) '() (cons `(,(file-name (first fs))) (names (rest fs)))))
(define (prefix-all name paths)
  (if (empty? paths) '() (cons `(,name ,@(first paths)) (prefix-all name (rest paths)))))

;; Dir -> Xexpr
(check-expect (page DOCS) '(ul ((class "Docs")) (li "read!" (em "19 bytes"))))
(define (page d)
  `(ul ((class ,(symbol->string (dir-name d)))) ,@(items (dir-files d)) ,@(pages (dir-dirs d))))
(define (pages ds) (if (empty? ds) '() (cons (page (first ds)) (pages (rest ds)))))
(define (items fs)
  (cond [(empty? fs) '()]
        [else (cons `(li ,(symbol->string (file-name (first fs)))
                         (em ,(format "~a bytes" (file-size (first fs)))))
                    (items (rest fs)))]))

;; S-expr -> Natural
(check-expect (depth (page TS)) 6)
(define (atom? x) (or (number? x) (string? x) (symbol? x)))
(define (depth sexp) (if (atom? sexp) 1 (add1 (depth* sexp))))
(define (depth* sl) (if (empty? sl) 0 (max (depth (first sl)) (depth* (rest sl)))))

;; S-expr (listof (list Symbol Number)) -> Number
(check-expect (evaluate '(+ (* x x) 1/2) '((x 1.5))) 2.75)
(check-error (evaluate '(+ y 1) '((x 1))) "evaluate: unknown variable 'y")
(check-error (evaluate '(+ 1) '()) "third: expects a list with 3 or more items; given: (list '+ 1)")
(check-error (evaluate '(- 1 2) '()))
(define (evaluate ex env)
  (cond [(number? ex) ex]
        [(symbol? ex) (if (false? (assq ex env))
                          (error 'evaluate "unknown variable " ex)
                          (second (assq ex env)))]
        [(eq? (first ex) '+) (+ (evaluate (second ex) env) (evaluate (third ex) env))]
        [(eq? (first ex) '*) (* (evaluate (second ex) env) (evaluate (third ex) env))]))

DOCS
(page LIBS)
(/ (du TS) (how-many TS))
