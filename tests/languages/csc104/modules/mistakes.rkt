(require "absent.rkt")           ; error: absent.rkt: No such file or directory
(require 2htdp/universe)         ; error: require : Pupil lacks the library 2htdp/universe
(require 5)                      ; error: require : needed a file's name in quotes
(require "support/chicken.rkt")  ; error: support/chicken.rkt → support/egg.rkt → support/chicken.rkt
(require "support/other-language.rkt")  ; error: but support/other-language.rkt is in scheme
(require (only-in racket match)) ; error: only-in : Pupil lacks match from racket
(require (only-in "support/shapes.rkt" secret area))  ; error: "support/shapes.rkt" does not provide secret
(perimeter 1 2)                  ; error: support/shapes.rkt defines it; that file needs to provide it
(require (only-in racket provide))
(provide nothing)                ; error: nothing : needs to be defined, to be provided
