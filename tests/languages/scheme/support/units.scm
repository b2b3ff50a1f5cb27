(define scale 100)
(define-syntax twice (syntax-rules () [(_ e) (begin e e)]))
