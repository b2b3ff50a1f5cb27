(exit)  ; error: exit is a feature of Racket or another Scheme that Pupil lacks
