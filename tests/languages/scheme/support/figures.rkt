#lang racket
(provide (struct-out posn) (rename-out [shape figure]) shape-name)
(struct posn (x y) #:transparent #:mutable)
(struct shape (name))
