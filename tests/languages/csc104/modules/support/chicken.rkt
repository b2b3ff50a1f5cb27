(require "egg.rkt")
