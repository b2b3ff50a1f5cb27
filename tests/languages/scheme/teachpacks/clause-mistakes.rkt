#lang racket
(require 2htdp/universe pupil/worlds)
(big-bang 0 [on-tick add1])                ; error: big-bang: missing [to-draw renderer] or [on-draw renderer] clause
(big-bang [to-draw add1])                  ; error: big-bang: expected an initial state, but found a clause
(big-bang 0 1)                             ; error: big-bang: expected a clause, but found something else
(big-bang 0 [on-new add1])                 ; error: big-bang: on-new clauses are not allowed within big-bang
(big-bang 0 [to-draw add1] [on-draw add1]) ; error: big-bang: duplicate to-draw clause
(big-bang 0 [to-draw add1 1])              ; error: to-draw: illegal specification
(on-tick add1)                             ; error: on-tick: used out of context
(universe 0)                               ; error: universe: expects at least an on-new and an on-msg clause
(final-world 0 (click))                    ; error: needed an event here
