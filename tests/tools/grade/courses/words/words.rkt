#lang racket
;; Project 2: word counts, an index and a report.

(provide (struct-out entry)
         (contract-out
          [tokenize (-> string? (listof string?))]
          [top-words (-> hash? exact-nonnegative-integer? (listof entry?))])
         word-counts merge-counts build-index search bigrams likely-after anagram-groups
         parse-log censor title-case similarity print-report)

(struct entry (word count) #:transparent)

(define WORD #px"[[:alpha:]]+(?:'[[:alpha:]]+)?|\\d+")

(define (tokenize text)
  (map string-downcase (regexp-match* WORD text)))

(define (word-counts text #:ignore [ignored '()])
  (define stop-words (list->set ignored))
  (for/fold ([counts #hash()])
            ([word (in-list (tokenize text))]
             #:unless (set-member? stop-words word))
    (hash-update counts word add1 0)))

(define (merge-counts . tables)
  (for*/fold ([total (hash)]) ([table tables] [(word n) table])
    (hash-update total word (curry + n) 0)))

;; The commonest first, and ties in alphabetical order.
(define (top-words counts n)
  (let* ([entries (hash-map counts entry)]
         [entries (sort entries string<? #:key entry-word)]
         [entries (sort entries > #:key entry-count)])
    (take entries (min n (length entries)))))

;; Maps each word to the set of the numbers of its lines.
(define (build-index text)
  (define index (make-hash))
  (for ([line (in-lines (open-input-string text))]
        [number (in-naturals 1)]
        #:when (non-empty-string? (string-trim line))
        [word (tokenize line)])
    (set-add! (hash-ref! index word mutable-set) number))
  index)

(define (search index query)
  (define (lines-of word)
    (for/set ([n (hash-ref index word '())]) n))
  (match (tokenize query)
    [(list) (raise-user-error 'search "nothing to look for in ~s" query)]
    [words (sort (set->list (apply set-intersect (map lines-of words))) <)]))

(define (bigrams text)
  (define words (tokenize text))
  (define table (make-hash))
  (for ([a words] [b (if (empty? words) empty (rest words))])
    (hash-update! table (cons a b) add1 0))
  table)

(define (likely-after table word)
  (define candidates
    (for/list ([(pair n) (in-hash table)] #:when (string=? (car pair) word))
      (entry (cdr pair) n)))
  (and (pair? candidates)
       (entry-word (argmax entry-count candidates))))

(define (anagram-groups text)
  (define (letters word) (sort (string->list word) char<?))
  (filter (λ (group) (> (length group) 1))
          (group-by letters (remove-duplicates (tokenize text)))))

(define/contract (parse-log line)
  (string? . -> . (or/c #f (list/c symbol? (integer-in 0 1439) string?)))
  (match line
    [(pregexp #px"^\\[(\\w+)\\]\\s+(\\d{2}):(\\d{2})\\s+(.*)$"
              (list _ level (app string->number h) (app string->number m) message))
     (list (string->symbol (string-downcase level)) (+ (* 60 h) m) message)]
    [_ #f]))

(define (censor text banned)
  (define pattern
    (pregexp (string-append "(?i:\\b(" (string-join (map regexp-quote banned) "|") ")\\b)")))
  (regexp-replace* pattern text (λ (all _) (make-string (string-length all) #\*))))

(define (title-case text)
  (string-join (for/list ([word (string-split text #px"[\\s_-]+")])
                 (string-titlecase word))))

;; The cosine of the angle between two tables of counts.
(define (similarity a b)
  (define (dot x y)
    (for/sum ([(word n) x]) (* n (hash-ref y word 0))))
  (/ (dot a b) (sqrt (* (dot a a) (dot b b)))))

(define (print-report counts n [out (current-output-port)])
  (define total (apply + (hash-values counts)))
  (for ([e (top-words counts n)] [rank (in-naturals 1)])
    (match-let ([(entry word count) e])
      (fprintf out "~a. ~a~a%\n"
               rank
               (~a word #:min-width 6)
               (~r (* 100 (/ count total)) #:precision '(= 1) #:min-width 5)))))
