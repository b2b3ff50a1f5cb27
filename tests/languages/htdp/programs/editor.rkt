;; DrRacket keeps the language level in the three lines
;; at the top of a file.
#reader(lib "htdp-beginner-reader.ss" "lang")((modname editor) (read-case-sensitive #t) (teachpacks ()) (htdp-settings #(#t constructor repeating-decimal #f #t none #f () #f)))
;; A one-line text editor, and a word count for what it holds.

(define-struct editor (pre post))
;; Editor is (make-editor Lo1S Lo1S)
;; interp. the letters before the cursor, in reverse, and those after it
(define EMPTY-EDITOR (make-editor empty empty))
(define MAX-LETTERS 20)

#;
(define (fn-for-editor ed)
  (... (editor-pre ed) (editor-post ed)))

(define (fn-for-lo1s letters)
  (cond [(empty? letters) (...)]
        [else (... (first letters) (fn-for-lo1s (rest letters)))]))

;; String String -> Editor
(check-expect (create-editor "" "") EMPTY-EDITOR)
(check-expect (create-editor "ab" "c") (make-editor (cons "b" (cons "a" empty)) (cons "c" empty)))
;(define (create-editor pre post) EMPTY-EDITOR) ; stub
(define (create-editor pre post)
  (make-editor (rev (explode pre)) (explode post)))

;; Lo1S -> Lo1S
(check-expect (rev '()) '())
(check-expect (rev (cons "a" (cons "b" '()))) (cons "b" (cons "a" '())))
(define (rev l)
  (cond [(empty? l) '()]
        [else (add-at-end (rev (rest l)) (first l))]))

(define (add-at-end l s)
  (cond [(empty? l) (cons s '())]
        [(cons? l) (cons (first l) (add-at-end (rest l) s))]))
(check-error (add-at-end "abc" "d") "cond: all question results were false")

;; Editor -> String
(check-expect (editor->string (create-editor "all " "good")) "all |good")
(define (editor->string ed)
  (string-append (implode (rev (editor-pre ed))) "|" (implode (editor-post ed))))

;; Editor String -> Editor
(check-expect (edit (create-editor "cd" "fgh") "e") (create-editor "cde" "fgh"))
(check-expect (edit (create-editor "cd" "fgh") "left") (create-editor "c" "dfgh"))
(check-expect (edit (create-editor "" "fgh") "left") (create-editor "" "fgh"))
(check-expect (edit (create-editor "cd" "fgh") "right") (create-editor "cdf" "gh"))
(check-expect (edit (create-editor "cd" "fgh") "\b") (create-editor "c" "fgh"))
(check-expect (edit (create-editor "cd" "fgh") "\t") (create-editor "cd" "fgh"))
(check-expect (edit (create-editor (replicate 10 "ab") "") "c") (create-editor (replicate 10 "ab") ""))
(check-error (edit "cd" "e") "editor-pre: expects an editor, given \"cd\"")
(define (edit ed key)
  (cond [(string=? key "left") (move-left ed)]
        [(string=? key "right") (move-right ed)]
        [(string=? key "\b") (delete ed)]
        [(or (string=? key "\t") (string=? key "\r")) ed]
        [(and (= (string-length key) 1) (has-room? ed))
         (make-editor (cons key (editor-pre ed)) (editor-post ed))]
        [else ed]))

(define (has-room? ed)
  (< (+ (length (editor-pre ed)) (length (editor-post ed))) MAX-LETTERS))

(define (move-left ed)
  (if (empty? (editor-pre ed))
      ed
      (make-editor (rest (editor-pre ed)) (cons (first (editor-pre ed)) (editor-post ed)))))

(define (move-right ed)
  (if (empty? (editor-post ed))
      ed
      (make-editor (cons (first (editor-post ed)) (editor-pre ed)) (rest (editor-post ed)))))

(define (delete ed)
  (if (empty? (editor-pre ed)) ed (make-editor (rest (editor-pre ed)) (editor-post ed))))

;; Editor ListOfString -> Editor
(check-expect (type-all EMPTY-EDITOR (list "h" "i" "left" "left" "o" "\b" "c")) (create-editor "c" "hi"))
(define (type-all ed keys)
  (cond [(empty? keys) ed]
        [else (type-all (edit ed (first keys)) (rest keys))]))

;; Lo1S Boolean -> Natural
(check-expect (count-words (explode "  to be  or not") false) 4)
(check-range (count-words (explode "a b") #false) 1 3)
(define (count-words letters inside?)
  (cond [(empty? letters) 0]
        [(string-whitespace? (first letters)) (count-words (rest letters) #false)]
        [inside? (count-words (rest letters) #true)]
        [else (add1 (count-words (rest letters) #true))]))

;; String -> Number
(check-expect (mean-length "to be or not") 2.25)
(check-within (sqrt (mean-length "ab cd")) 1.414 0.001)
(check-error (mean-length " ") "/: division by zero")
(check-satisfied (mean-length "a") positive?)
(define (mean-length s)
  (/ (length (remove-all " " (explode s))) (count-words (explode s) false)))

;; Natural -> 1String
(check-random (random-letter 3) (int->string (+ 97 (random 3))))
(check-member-of (random-letter 2) "a" "b")
(define (random-letter n)
  (if (<= 1 n 26)
      (int->string (+ (string->int "a") (random n)))
      (error 'random-letter "there are not " n " letters")))
(check-error (random-letter 27) "random-letter: there are not 27 letters")

(type-all EMPTY-EDITOR (explode "ok"))
(editor->string (move-left (create-editor "one" "two")))
(mean-length "a bb cc")
