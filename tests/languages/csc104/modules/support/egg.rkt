(require "chicken.rkt")
