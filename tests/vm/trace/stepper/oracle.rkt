#lang racket
;; Reads lines of JSON, each [level, program], and writes for each what Racket's stepper shows of
;; the program: {"steps": [text, ...], "error": message or null}. Lifted definitions are left out.
(require json stepper/private/model stepper/private/model-settings stepper/private/shared-typed
         stepper/private/syntax-hider lang/run-teaching-program)

(define levels
  (hash "bsl" (cons 'lang/htdp-beginner fake-beginner-render-settings)
        "bsl+" (cons 'lang/htdp-beginner-abbr fake-beginner-wla-render-settings)
        "isl" (cons 'lang/htdp-intermediate fake-intermediate-render-settings)
        "isl+" (cons 'lang/htdp-intermediate-lambda fake-intermediate/lambda-render-settings)))

(define (ask level program)
  (match-define (cons language settings) (hash-ref levels level))
  (define steps '())
  (define failure (json-null))
  (define (note! forms)
    (define text (~s (syntax->datum (sstx-s (last forms)))))
    (unless (and (pair? steps) (equal? text (first steps))) (set! steps (cons text steps))))
  (define/match (receive step)
    [((Before-After-Result before after _ _ _)) (note! before) (note! after)]
    [((Before-Error-Result before message _)) (note! before) (set! failure message)]
    [((Error-Result message)) (set! failure message)]
    [(_) (void)])
  (define (expander start each)
    (start)
    (define next
      (expand-teaching-program (open-input-string program) read-syntax language '() (gensym) #f))
    (let loop () (let ([form (next)]) (each form (if (eof-object? form) void loop)))))
  (with-handlers ([exn:fail? (λ (e) (set! failure (exn-message e)))])
    (parameterize ([read-decimal-as-inexact #f] [current-output-port (open-output-nowhere)])
      (go expander void receive settings)))
  (hash 'steps (reverse steps) 'error failure))

(parameterize ([current-namespace (make-base-namespace)])
  (for ([line (in-lines)])
    (write-json (apply ask (string->jsexpr line)))
    (newline)
    (flush-output)))
